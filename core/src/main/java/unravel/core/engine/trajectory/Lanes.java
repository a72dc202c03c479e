package unravel.core.engine.trajectory;

import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import unravel.core.statistics.Streams;
import unravel.core.statistics.Trace;
import unravel.numerics.step.Batch;
import unravel.numerics.step.Step;

/** The trajectories in a batch. Those still running fill the first lanes. */
final class Lanes {
    /** What one trajectory carries besides its state and its step. */
    static final class Trajectory {
        final SplittableRandom random;
        final Account account;
        final @Nullable Trace trace;

        /** It jumps when its survival probability, ‖ψ‖²·exp(−growth), falls to this. */
        double threshold;

        /** That probability at the start of the step. */
        double survival = 1;

        /** The weight just after the last jump. */
        double weight = 1;

        /** Where in the step rates are watched. It moves by the golden ratio, so that no phase of a step is spared. */
        double watch;

        long jumps;
        int nextOutput;
        int crawling;

        /** Whether the current step ends in a jump. */
        boolean due;

        Trajectory(SplittableRandom random, Account account, @Nullable Trace trace) {
            this.account = account;
            this.random = random;
            this.trace = trace;
            this.watch = random.nextDouble();
            this.threshold = Streams.positive(random);
        }
    }

    final Step step;
    final Trajectory[] trajectories;

    /** Checked at every evaluation, which takes long in a large space. */
    BooleanSupplier cancelled = () -> false;

    Lanes(int capacity) {
        step = new Step(capacity);
        trajectories = new Trajectory[capacity];
    }

    /** Puts a trajectory in the next free lane, at a checkpoint of its trunk. */
    void admit(Trajectory trajectory, Trunk.Checkpoint at, Batch states, KetSlot state) {
        int lane = step.lanes++;
        trajectories[lane] = trajectory;
        trajectory.survival = at.survival();
        trajectory.nextOutput = at.nextOutput();
        step.time[lane] = at.time();
        step.segment[lane] = at.segment();
        step.proposal[lane] = at.proposal();
        step.band[lane] = at.band();
        state.write(states, lane, at.state());
        states.growth()[lane] = at.growth();
    }

    /** Where a lane that has not jumped is now. It overwrites {@code buffer}. */
    Trunk.Checkpoint checkpoint(int lane, Batch states, KetSlot buffer) {
        Trajectory trajectory = trajectories[lane];
        buffer.read(states, lane);
        return new Trunk.Checkpoint(
                step.time[lane],
                step.segment[lane],
                step.proposal[lane],
                step.band[lane],
                buffer.ket.copy(),
                states.growth()[lane],
                trajectory.survival,
                trajectory.nextOutput);
    }

    /** Ends a lane's trajectory, and moves the last one into its place. */
    void retire(int lane, Batch states) {
        int last = --step.lanes;
        trajectories[lane] = trajectories[last];
        step.time[lane] = step.time[last];
        step.segment[lane] = step.segment[last];
        step.proposal[lane] = step.proposal[last];
        step.band[lane] = step.band[last];
        states.copy(lane, states, last);
    }
}
