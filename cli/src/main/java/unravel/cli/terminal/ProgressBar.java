package unravel.cli.terminal;

/** A bar with the time left. It appears only once the work has lasted long enough to need one. */
public final class ProgressBar implements AutoCloseable {
    private static final int WIDTH = 24;
    private static final double REDRAW_SECONDS = 0.15;

    private final Terminal terminal;
    private final String unit;
    private double drawnAt = REDRAW_SECONDS;

    public ProgressBar(Terminal terminal, String unit) {
        this.terminal = terminal;
        this.unit = unit;
    }

    /** Reports that {@code seconds} have brought this fraction of the work, and {@code done} units in all. */
    public synchronized void update(long done, double fraction, double seconds) {
        if (seconds < drawnAt + REDRAW_SECONDS) {
            return;
        }
        drawnAt = seconds;
        double share = fraction > 0 ? Math.min(1, fraction) : 0;
        int filled = (int) (WIDTH * share);
        String left = share > 0 ? ", " + Numbers.duration(Math.ceil(seconds * (1 / share - 1))) + " left" : "";
        terminal.status("[" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] " + (int) (100 * share) + "%"
                + (done > 0 ? "  " + unit + ": " + done : "") + left);
    }

    @Override
    public void close() {
        terminal.eraseStatus();
    }
}
