package unravel.cli.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import unravel.core.SavedRun;
import unravel.core.Unravel;

/** {@code unravel merge}. */
public final class MergeCommand implements Command {

    @Override
    public Usage usage() {
        return new Usage(
                "merge",
                "Join shards, or runs of one model with different seeds.",
                Optional.of(new Operand("DIR", "1..*", "The folders that 'run --out' wrote.")),
                List.of(Flags.PARTIAL, Flags.OUT, Flags.OVERWRITE, Flags.PLUGINS, Flags.FORMAT),
                List.of("merge shard-0 shard-1 --out whole"));
    }

    @Override
    public void run(Invocation call) {
        List<Path> parts = call.operands();
        Unravel unravel = call.unravel();
        Delivery.deliver(
                call,
                () -> SavedRun.model(parts.get(0)),
                (settings, monitor) -> unravel.merge(parts, settings, monitor));
    }
}
