package unravel.core.run;

import org.jspecify.annotations.Nullable;
import unravel.api.message.Message;
import unravel.api.message.Setting;
import unravel.core.Stop;
import unravel.core.engine.Estimator;
import unravel.core.run.schedule.ErrorTarget;
import unravel.core.run.schedule.RunPlan;
import unravel.core.run.schedule.Watch;
import unravel.core.statistics.Tally;
import unravel.numerics.Figures;

/** How a run ended. */
final class Ending {
    private Ending() {}

    /** Says why a run has other trajectories, or a larger error, than it was asked for. */
    static void explain(
            Stop stop, Tally total, Estimator estimator, RunPlan plan, @Nullable ErrorTarget target, Watch watch) {
        if (total.trajectories == 0) {
            if (stop == Stop.COMPLETED) {
                watch.note("this shard has no block of the run. It is valid, and belongs in the merge");
            } else {
                watch.warn(
                        "the run stopped before its first block of trajectories was finished, so it has no averages");
            }
        } else if (target != null && stop != Stop.TARGET_ERROR) {
            double bound = target.bound(total, estimator);
            Message unmet = Message.of("the target error " + Figures.brief(plan.targetError())
                    + " is not confirmed after "
                    + total.trajectories + " trajectories"
                    + (Double.isFinite(bound) ? ": a standard error may be as large as " + Figures.rough(bound) : ""));
            watch.warn(stop == Stop.COMPLETED ? unmet.remedy("Raise {}", Setting.TRAJECTORIES) : unmet);
        } else if (stop == Stop.COMPLETED && total.trajectories > plan.trajectories()) {
            watch.note(estimator.wholeBlocks().orElse("blocks run whole") + ", so there are " + total.trajectories
                    + " trajectories");
        }
    }
}
