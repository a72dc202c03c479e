package unravel.core.run;

import unravel.api.Model;
import unravel.api.message.Message;
import unravel.api.message.Setting;
import unravel.core.statistics.Probes;

/** Refuses, before the work starts, output that would be too large. */
final class Limits {
    private static final long STATE_BYTES = 1L << 29;

    /** The sum, a partial block, blocks under way, and the copies that a save makes. */
    private static final int STATE_COPIES = 10;

    private static final int KEPT_TRAJECTORIES = 100_000;
    private static final long KEPT_VALUES = 20_000_000;
    private static final int KEPT_BY_DEFAULT = 5;
    private static final int SMALL_DIMENSION = 1024;

    private Limits() {}

    static void requireRoomForStates(Model model) {
        double bytes = 16.0 * model.dimension() * model.dimension() * model.times().length;
        long limit = Math.min(STATE_BYTES, Runtime.getRuntime().maxMemory() / STATE_COPIES);
        if (bytes > limit) {
            throw Message.of(
                            "{} needs " + Diagnosis.rough(bytes / 1e6) + " MB for "
                                    + model.times().length + " matrices of dimension " + model.dimension()
                                    + ", but the limit is "
                                    + limit / 1_000_000 + " MB" + (limit < STATE_BYTES ? " in this heap" : "")
                                    + ". Ask for fewer times, or for observables",
                            Setting.STATES)
                    .invalidInput();
        }
    }

    /** How many trajectories to keep. */
    static int kept(Plan plan, Model model, Probes probes) {
        long values = (long) model.times().length * (probes.series() + 4);
        long limit = Math.min(
                KEPT_TRAJECTORIES, Math.min(KEPT_VALUES, Runtime.getRuntime().maxMemory() / 128) / values);
        boolean cheap = plan.settings.output().isPresent()
                && model.dimension() <= SMALL_DIMENSION
                && limit >= 10 * KEPT_BY_DEFAULT;
        int count = (int) Math.min(plan.trajectories(), plan.settings.keep().orElse(cheap ? KEPT_BY_DEFAULT : 0));
        if (count > limit) {
            throw Message.of(
                            "{} is " + count + ", but the limit for this model's times and observables is " + limit
                                    + ". Keep fewer, or ask for fewer times",
                            Setting.KEEP)
                    .invalidInput();
        }
        return count;
    }
}
