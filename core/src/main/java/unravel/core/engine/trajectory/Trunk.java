package unravel.core.engine.trajectory;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.api.Ket;
import unravel.core.statistics.Tally;

/**
 * The path of one initial ket before any jump, integrated once. A trajectory joins in at the step that holds its first
 * jump, and takes its earlier values from here. Immutable once grown.
 */
final class Trunk {
    /** The trunk is not followed to where so few trajectories are left. */
    private static final double RAREST = 1e-9;

    private static final long MOST_AMPLITUDES = 1 << 21;

    /** All that a lane needs to go on from the start of a step. */
    record Checkpoint(
            double time,
            int segment,
            double proposal,
            double band,
            Ket state,
            double growth,
            double survival,
            int nextOutput) {}

    private final List<Checkpoint> checkpoints = new ArrayList<>();

    /** The values along the trunk, as a tally of identical trajectories; null while it is only its start. */
    @Nullable
    Tally tally;

    Trunk(CompiledProcess plan, Ket initial) {
        double proposal = 0.5 / Math.max(plan.norm, 10 / plan.process.span());
        checkpoints.add(new Checkpoint(plan.process.model().start(), 0, proposal, plan.band, initial, 0, 1, 0));
    }

    Checkpoint last() {
        return checkpoints.get(checkpoints.size() - 1);
    }

    void add(Checkpoint checkpoint) {
        checkpoints.add(checkpoint);
    }

    /** Whether a further step is worth its memory. */
    boolean wantsMore() {
        return last().survival > RAREST
                && (checkpoints.size() + 1L) * (last().state.dimension() + 8) <= MOST_AMPLITUDES;
    }

    /** The last checkpoint that a trajectory with this threshold reaches without a jump. */
    Checkpoint reachedBy(double threshold) {
        int low = 0;
        for (int high = checkpoints.size(); high - low > 1; ) {
            int middle = (low + high) >>> 1;
            if (checkpoints.get(middle).survival >= threshold) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return checkpoints.get(low);
    }
}
