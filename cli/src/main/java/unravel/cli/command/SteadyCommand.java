package unravel.cli.command;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import unravel.cli.terminal.Format;
import unravel.cli.view.SteadyView;
import unravel.cli.view.View;
import unravel.core.Unravel;
import unravel.core.model.ModelFile;

/** {@code unravel steady}. */
public final class SteadyCommand implements Command {
    @Override
    public Usage usage() {
        return new Usage(
                "steady",
                "Find the steady state, its currents and their noise.",
                Optional.of(Operand.MODEL),
                Flags.list(Flags.STUDYING, List.of()),
                List.of("steady examples/heat.yaml", "steady examples/mollow.yaml --set drive=1 --out mollow"));
    }

    @Override
    public void run(Invocation call) {
        Format format = call.format();
        Unravel unravel = call.unravel();
        ModelFile file = call.unbuiltFile();
        try (StudyOutput output = new StudyOutput(call, file, OutputFolder.STEADY, OutputFolder.STEADY_TABLE)) {
            View view = new SteadyView(
                    file, Delivery.follow(call, monitor -> unravel.steady(file, call.settings(), monitor)));
            output.publish(
                    view.as(format), Map.of(OutputFolder.STEADY, view.json(), OutputFolder.STEADY_TABLE, view.csv()));
        }
    }
}
