package unravel.core.run;

import unravel.api.Model;
import unravel.api.message.Message;
import unravel.api.message.Setting;
import unravel.core.run.schedule.RunPlan;
import unravel.core.statistics.Probes;
import unravel.numerics.Figures;

/** Refuses, before the work starts, output that would be too large. */
final class OutputLimits {

    /** The sum, a partial block, blocks under way, and the copies that a save makes. */
    private static final int STATE_COPIES = 10;

    /** A kept value with its copies while it is written, and what a trajectory takes beside its values. */
    private static final int VALUE_BYTES = 128;

    private static final int TRAJECTORY_VALUES = 8;
    private static final int KEPT_BY_DEFAULT = 5;
    private static final long DEFAULT_VALUES = 20_000_000;
    private static final int SMALL_DIMENSION = 1024;

    private OutputLimits() {}

    static void requireRoomForStates(Model model) {
        double bytes = 16.0 * model.dimension() * model.dimension() * model.times().length;
        long limit = Math.min(Integer.MAX_VALUE / 3, Runtime.getRuntime().maxMemory() / STATE_COPIES);
        if (bytes > limit) {
            throw Message.of(
                            "{} needs " + Figures.rough(bytes / 1e6) + " MB for "
                                    + model.times().length + " matrices of dimension " + model.dimension()
                                    + ", but the limit is "
                                    + limit / 1_000_000 + " MB"
                                    + ". Ask for fewer times, or for observables",
                            Setting.STATES)
                    .invalidInput();
        }
    }

    /** How many trajectories to keep. */
    static int kept(RunPlan plan, Model model, Probes probes) {
        int perTime = probes.series() + 4 + (plan.settings.keptKets() ? 1 + model.dimension() / 4 : 0);
        long values = (long) model.times().length * perTime + TRAJECTORY_VALUES;
        long limit = Runtime.getRuntime().maxMemory() / VALUE_BYTES / values;
        boolean cheap = plan.settings.output().isPresent()
                && model.dimension() <= SMALL_DIMENSION
                && Math.min(limit, DEFAULT_VALUES / values) >= 10 * KEPT_BY_DEFAULT;
        int count = (int) Math.min(plan.trajectories(), plan.settings.keep().orElse(cheap ? KEPT_BY_DEFAULT : 0));
        if (count > limit) {
            throw Message.of(
                            "{} is " + count + ", but the limit for this model's times and observables in this heap is "
                                    + limit + ". Keep fewer, or ask for fewer times",
                            Setting.KEEP)
                    .invalidInput();
        }
        return count;
    }
}
