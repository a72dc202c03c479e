package unravel.core.engine;

import java.util.Locale;
import java.util.Optional;
import unravel.api.message.Message;
import unravel.api.message.Task;
import unravel.numerics.Figures;

/**
 * What a run is expected to cost, by counted work, in the seconds of one typical core.
 *
 * @param sampling with the method that {@code auto} has found; 0 if any number of trajectories costs the same
 * @param exact with the exact solver; infinite if that does not fit in memory
 */
public record Forecast(double sampling, double exact) {
    /** Nobody would wait for less, and a start of Java takes as long. */
    private static final double MOMENT = 0.3;

    /** Both figures are rough, so only a lead of this factor is worth a user's attention. */
    private static final double MUCH = 10;

    public boolean exactIsSooner() {
        return exact <= Math.max(sampling, MOMENT);
    }

    private boolean exactIsMuchSooner() {
        return MUCH * Math.max(exact, MOMENT) <= sampling;
    }

    /** A hint for a run that samples. */
    public Optional<Message> hint() {
        return exactIsMuchSooner()
                ? Optional.of(Message.of(
                        "if averages are all that you need, {} gives them much sooner and without noise: in {}, against {} on one core",
                        Task.EXACT,
                        roughly(exact),
                        roughly(sampling)))
                : Optional.empty();
    }

    /** Both figures in words. The sampling is left out where the exact solver takes its place. */
    public String sentence(long trajectories, boolean solved) {
        String solver = Double.isFinite(exact)
                ? "The exact solution takes " + roughly(exact) + " on one core"
                : "The exact solution does not fit in memory";
        if (solved) {
            return solver + ".";
        }
        String run = sampling == 0
                ? "Any number of trajectories takes under a second"
                : String.format(Locale.ROOT, "A run of %,d trajectories takes %s", trajectories, roughly(sampling));
        return run + ". " + solver + (exactIsMuchSooner() ? ", so prefer it if averages are all that you need." : ".");
    }

    /** As in "about 20 s". */
    private static String roughly(double seconds) {
        if (seconds < 1) {
            return "under a second";
        }
        double unit = seconds < 100 ? 1 : seconds < 6000 ? 60 : 3600;
        double scale = Math.pow(10, Math.floor(Math.log10(seconds / unit)));
        return "about " + Figures.brief(Math.round(seconds / unit / scale) * scale)
                + (unit == 1 ? " s" : unit == 60 ? " min" : " h");
    }
}
