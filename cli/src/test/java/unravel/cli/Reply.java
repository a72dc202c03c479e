package unravel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import unravel.cli.terminal.Interruption;
import unravel.cli.terminal.Terminal;
import unravel.core.store.format.Json;

/** How a command line ended. */
record Reply(int status, String out, String err) {
    /** Runs a command line in this process. Text is split at its spaces, and a path or a list's item is one word. */
    static Reply of(Object... parts) {
        return of(new Interruption(), parts);
    }

    static Reply of(Interruption interruption, Object[] parts) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = new Program(new Terminal(out, err, false), interruption).execute(words(parts));
        return new Reply(status, out.toString(), err.toString());
    }

    static String[] words(Object... parts) {
        return Arrays.stream(parts)
                .flatMap(part -> part instanceof String text
                        ? Stream.of(text.split(" "))
                        : part instanceof List<?> whole ? whole.stream() : Stream.of(part))
                .map(Object::toString)
                .toArray(String[]::new);
    }

    Reply done() {
        assertThat(status).as(err).isZero();
        return this;
    }

    /** Asserts a refusal that says this, with no result and no stack trace. */
    void refused(int expected, String... phrases) {
        assertThat(status).as(err).isEqualTo(expected);
        assertThat(out).isEmpty();
        assertThat(err).contains(phrases).doesNotContain("Exception", "  at ", " at unravel.");
    }

    Json json() {
        return Json.parse(out.getBytes(StandardCharsets.UTF_8), "standard output");
    }

    List<String> lines() {
        return out.lines().toList();
    }
}
