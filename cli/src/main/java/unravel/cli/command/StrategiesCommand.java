package unravel.cli.command;

import java.util.List;
import java.util.Optional;
import unravel.api.CannotUnravelException;
import unravel.api.InvalidInputException;
import unravel.api.message.Wording;
import unravel.api.strategy.Options;
import unravel.cli.terminal.FlagWording;
import unravel.cli.terminal.Format;
import unravel.cli.view.StrategiesView;
import unravel.cli.view.VerificationView;
import unravel.core.Unravel;
import unravel.core.Verification;

/** {@code unravel strategies}. */
public final class StrategiesCommand implements Command {
    private static final Flag<String> VERIFY = Flag.of(
            "--verify",
            "ID",
            "Test on random states that the strategy's drift and jumps add up to the master equation.",
            String::strip);

    @Override
    public Usage usage() {
        return new Usage(
                "strategies",
                "List the installed strategies with their options and jars, or verify one.",
                Optional.of(new Operand("MODEL", "0..1", "For --verify: a model in place of the random ones.")),
                List.of(VERIFY, Flags.OPTION, Flags.SET, Flags.PLUGINS, Flags.FORMAT),
                List.of("strategies", "strategies --verify psi-roqj --option phi=psi"));
    }

    @Override
    public void run(Invocation call) {
        Format format = call.format();
        boolean hasModel = !call.operands().isEmpty();
        if (!call.has(VERIFY) && (hasModel || call.has(Flags.OPTION))) {
            throw new InvalidInputException("a model or an --option is only for verifying. Add --verify ID");
        }
        if (call.has(Flags.SET) && !hasModel) {
            throw new InvalidInputException("--set changes a model file. Name one");
        }
        Unravel unravel = call.unravel();
        Optional<String> id = call.get(VERIFY);
        if (id.isEmpty()) {
            call.terminal.print(new StrategiesView(unravel.strategies(), unravel.pluginProblems()).as(format));
            return;
        }
        Options options = call.settings().options();
        Verification found =
                hasModel ? unravel.verify(id.get(), options, call.modelFile()) : unravel.verify(id.get(), options);
        Verification verification =
                found instanceof Wording.Subject<?> subject ? (Verification) subject.in(FlagWording.FLAGS) : found;
        call.terminal.print(new VerificationView(id.get(), verification).as(format));
        if (!verification.passed()) {
            throw new CannotUnravelException(verification.summary());
        }
        call.terminal.note(verification.summary());
    }
}
