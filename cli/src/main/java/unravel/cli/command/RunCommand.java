package unravel.cli.command;

import java.util.List;
import java.util.Optional;
import unravel.core.Unravel;
import unravel.core.model.ModelFile;

/** {@code unravel run}. */
public final class RunCommand implements Command {
    private final Venue venue;

    public RunCommand(Venue venue) {
        this.venue = venue;
    }

    @Override
    public Usage usage() {
        return new Usage(
                "run",
                "Average the model's observables over quantum-jump trajectories.",
                Optional.of(Operand.MODEL),
                Flags.list(Flags.SAMPLING, Flags.SAVING),
                List.of(
                        "run examples/eternal.yaml --exact",
                        "run examples/eternal.yaml --strategy fixed-basis --option share=1",
                        "run examples/driven.yaml --target-error 5e-3 --timeout 1m --out driven"));
    }

    @Override
    public void run(Invocation call) {
        call.get(Flags.SHARD).ifPresent(shard -> JobArray.requireEveryShard(shard, System.getenv()));
        Unravel unravel = call.unravel();
        ModelFile file = call.modelFileToRun();
        Delivery.deliver(
                call,
                () -> Optional.of(file),
                (settings, monitor) ->
                        venue.host(file, call.pluginFolders(), settings, hosted -> unravel.run(file, hosted, monitor)));
    }
}
