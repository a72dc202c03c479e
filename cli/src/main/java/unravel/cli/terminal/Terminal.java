package unravel.cli.terminal;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Where a command speaks: results go to standard output, and all else to standard error. Thread-safe. */
public final class Terminal {
    /** Text that can be written anywhere. */
    @FunctionalInterface
    public interface Content {
        void writeTo(Writer out) throws IOException;
    }

    private static final String ERASE_LINE = "\r\u001b[K";

    private final Writer out;
    private final PrintWriter err;
    private final boolean interactive;
    private boolean statusShown;

    /** @param interactive whether a person watches {@code err}, and it can redraw a line */
    public Terminal(Writer out, Writer err, boolean interactive) {
        this.out = out;
        this.err = new PrintWriter(err);
        this.interactive = interactive;
    }

    /**
     * Writes a result.
     *
     * @throws UncheckedIOException if it did not arrive, as on a full disk
     */
    public synchronized void print(Content content) {
        eraseStatus();
        try {
            content.writeTo(out);
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write to standard output: " + e.getMessage(), e);
        }
    }

    /** Writes a message for the user, and ends its line. */
    public synchronized void note(String message) {
        eraseStatus();
        err.print(message.lines().map(Terminal::printable).collect(Collectors.joining("\n", "", "\n")));
        err.flush();
    }

    public void warn(String message) {
        note("warning: " + message);
    }

    /** Does work that reports no progress. If it takes long, a note says what it is, each time that its length has doubled. */
    public <T> T during(String doing, Supplier<T> work) {
        CountDownLatch done = new CountDownLatch(1);
        Thread clock = new Thread(() -> {
            try {
                for (long seconds = 2, waited = 0;
                        !done.await(seconds - waited, TimeUnit.SECONDS);
                        waited = seconds, seconds *= 2) {
                    note("still " + doing + ", after " + seconds + " s");
                }
            } catch (InterruptedException unheard) {
                Thread.currentThread().interrupt();
            }
        });
        clock.setDaemon(true);
        clock.start();
        try {
            return work.get();
        } finally {
            done.countDown();
        }
    }

    /** Shows a line until the next output replaces it. A file or a pipe gets none. */
    synchronized void status(String line) {
        if (interactive) {
            err.print(ERASE_LINE + printable(line));
            err.flush();
            statusShown = true;
        }
    }

    synchronized void eraseStatus() {
        if (statusShown) {
            err.print(ERASE_LINE);
            err.flush();
            statusShown = false;
        }
    }

    /** The text with spaces for its control characters, which would break a row or command the terminal. */
    public static String printable(String text) {
        char[] letters = text.toCharArray();
        for (int j = 0; j < letters.length; j++) {
            if (Character.isISOControl(letters[j])) {
                letters[j] = ' ';
            }
        }
        return new String(letters);
    }
}
