package unravel.cli.python;

import java.io.UncheckedIOException;
import java.util.concurrent.CancellationException;
import unravel.api.CannotUnravelException;
import unravel.api.InvalidInputException;
import unravel.api.message.Message;
import unravel.cli.terminal.Terminal;

/** The last packet of a call that failed. Its kind picks Python's exception. */
final class Failures {
    private Failures() {}

    static Packet of(Throwable failure) {
        if (failure instanceof CancellationException) {
            return Packet.of("timeout")
                    .add("message", "the time ran out before there was a result. Give a longer timeout");
        }
        String kind = failure instanceof InvalidInputException
                ? "invalid"
                : failure instanceof CannotUnravelException ? "refused" : "fault";
        boolean expected = !kind.equals("fault") || failure instanceof UncheckedIOException;
        return Packet.of(kind)
                .add("message", expected ? Message.of(failure).in(KeywordWording.KEYWORDS) : explain(failure));
    }

    static String explain(Throwable fault) {
        return Terminal.explain(
                fault,
                "Lower the option num_cpus, store less, or set the environment variable UNRAVEL_JAVA_OPTS to a size such as -Xmx64g before the first call");
    }
}
