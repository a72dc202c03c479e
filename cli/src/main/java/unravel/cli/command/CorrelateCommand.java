package unravel.cli.command;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import unravel.cli.terminal.Format;
import unravel.cli.view.CorrelationsView;
import unravel.cli.view.View;
import unravel.core.Correlations;
import unravel.core.Unravel;
import unravel.core.model.ModelFile;

/** {@code unravel correlate}. */
public final class CorrelateCommand implements Command {
    private static final Flag<Correlations.From> FROM =
            Flag.choice("--from", "The state at the delay 0. Default: steady.", Correlations.From.values());

    @Override
    public Usage usage() {
        return new Usage(
                "correlate",
                "Find the model's correlations, and their spectra.",
                Optional.of(Operand.MODEL),
                Flags.list(List.of(FROM), Flags.STUDYING),
                List.of(
                        "correlate examples/mollow.yaml --out mollow",
                        "correlate examples/mollow.yaml --from initial"));
    }

    @Override
    public void run(Invocation call) {
        Format format = call.format();
        Correlations.From from = call.get(FROM).orElse(Correlations.From.STEADY);
        Unravel unravel = call.unravel();
        ModelFile file = call.unbuiltFile();
        try (StudyOutput output =
                new StudyOutput(call, file, OutputFolder.CORRELATIONS, OutputFolder.CORRELATIONS_TABLE)) {
            Correlations found =
                    Delivery.follow(call, monitor -> unravel.correlate(file, from, call.settings(), monitor));
            View view = new CorrelationsView(file, from, found);
            output.publish(
                    view.as(format),
                    Map.of(OutputFolder.CORRELATIONS, view.json(), OutputFolder.CORRELATIONS_TABLE, view.csv()));
        }
    }
}
