package unravel.cli.terminal;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.stream.Collectors;
import unravel.core.Monitor;
import unravel.core.Unravel;

/** Where a command speaks: results go to standard output, and all else to standard error. Thread-safe. */
public final class Terminal implements Monitor {
    /** Text that can be written anywhere. */
    @FunctionalInterface
    public interface Content {
        void writeTo(Writer out) throws IOException;

        default String text() {
            StringWriter text = new StringWriter();
            try {
                writeTo(text);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return text.toString();
        }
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
    @Override
    public synchronized void note(String message) {
        eraseStatus();
        err.print(message.lines().map(Terminal::printable).collect(Collectors.joining("\n", "", "\n")));
        err.flush();
    }

    @Override
    public void warning(String message) {
        note("warning: " + message);
    }

    /** Words for a failure that is not the user's, with this remedy if memory ran out. */
    public static String explain(Throwable fault, String lessMemory) {
        for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
            if (cause instanceof OutOfMemoryError) {
                return "Out of memory, with a heap of " + (Runtime.getRuntime().maxMemory() >> 20) + " MB. "
                        + lessMemory;
            }
        }
        StringWriter trace = new StringWriter();
        fault.printStackTrace(new PrintWriter(trace));
        return "Unravel " + Unravel.version() + " or a plugin has a fault. Please report it with this trace:\n" + trace;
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
