package unravel.cli.command;

import java.util.List;
import java.util.Optional;
import unravel.core.Unravel;
import unravel.core.model.ModelFile;

/** {@code unravel exact}. */
public final class ExactCommand implements Command {

    @Override
    public Usage usage() {
        return new Usage(
                "exact",
                "Integrate the master equation itself.",
                Optional.of(Operand.MODEL),
                Flags.list(Flags.SOLVING, List.of()),
                List.of(
                        "exact examples/eternal.yaml --format csv",
                        "exact examples/eternal.yaml --states --out exact"));
    }

    @Override
    public void run(Invocation call) {
        Unravel unravel = call.unravel();
        ModelFile file = call.modelFile();
        Delivery.deliver(call, () -> Optional.of(file), (settings, monitor) -> unravel.exact(file, settings, monitor));
    }
}
