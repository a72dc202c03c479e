package unravel.cli;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import unravel.cli.command.Venue;
import unravel.cli.terminal.Interruption;
import unravel.cli.terminal.Terminal;

/** Joins the {@link Program} to the process: its streams, its signals and its exit status. */
public final class Main {
    private static final boolean INTERACTIVE = interactive();

    static final Terminal TERMINAL =
            new Terminal(writer(FileDescriptor.out, "stdout"), writer(FileDescriptor.err, "stderr"), INTERACTIVE);

    private Main() {}

    public static void main(String[] words) {
        start(words, Venue.THIS_MACHINE);
    }

    /** Runs the command line, and ends the process. */
    public static void start(String[] words, Venue venue) {
        Locale.setDefault(Locale.ROOT);
        // What a plugin prints must not land among the results.
        System.setOut(System.err);
        Interruption interruption = new Interruption();
        Thread onSignal = new Thread(() -> interrupt(interruption), "interruption");
        Runtime.getRuntime().addShutdownHook(onSignal);
        int status = Program.FAULT;
        try {
            status = new Program(TERMINAL, interruption, venue).execute(words);
        } finally {
            interruption.finish();
            try {
                Runtime.getRuntime().removeShutdownHook(onSignal);
                System.exit(status);
            } catch (IllegalStateException signalled) {
                // The hook ends the process.
            }
        }
    }

    private static void interrupt(Interruption interruption) {
        interruption.request();
        try {
            interruption.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        // Not through the terminal, which a command that is stuck in a write still holds.
        System.err.println((INTERACTIVE ? "\r\u001b[K" : "") + "Interrupted.");
        Runtime.getRuntime().halt(Program.INTERRUPTED);
    }

    /** Java cannot tell whether standard error is a terminal, so the launcher says. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean interactive() {
        String told = System.getProperty("unravel.terminal");
        return told == null ? System.console() != null : Boolean.parseBoolean(told);
    }

    /** UTF-8, except for a console with a code page of its own. Unlike {@code System.out} it reports a failed write. */
    private static Writer writer(FileDescriptor stream, String name) {
        String console = System.getProperty("sun." + name + ".encoding", System.getProperty(name + ".encoding"));
        Charset charset = INTERACTIVE && console != null && Charset.isSupported(console)
                ? Charset.forName(console)
                : StandardCharsets.UTF_8;
        return new BufferedWriter(new OutputStreamWriter(new FileOutputStream(stream), charset));
    }
}
