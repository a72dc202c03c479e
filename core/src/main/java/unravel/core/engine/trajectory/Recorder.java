package unravel.core.engine.trajectory;

import java.util.Arrays;
import java.util.List;
import unravel.api.message.Message;
import unravel.api.message.Task;
import unravel.core.statistics.Probes;
import unravel.core.statistics.Tally;
import unravel.numerics.Cancellation;
import unravel.numerics.Figures;
import unravel.numerics.Tuning;
import unravel.numerics.step.Batch;
import unravel.numerics.step.Clock;
import unravel.numerics.step.Polynomial;
import unravel.numerics.step.Workspace;

/** Measures the lanes at the output times that their steps have passed, and adds the values to a tally. */
final class Recorder {
    private final CompiledProcess plan;
    private final Lanes lanes;
    private final Clock clock;
    private final double[] times;
    private final List<Probes.Probe> probes;

    /** The states at the next outputs, from place 1 on. Place 0 is lent by the caller, here and in {@code thetas}. */
    private final Batch[] passed;

    private final Batch image;
    private final KetSlot state;
    private final double[][] thetas;
    private final double[] norm;

    /** [series][lane]: ⟨ψ|A|ψ⟩ before normalising. */
    private final double[][] values;

    /** How many outputs have been evaluated and wait to be measured. */
    private int ready;

    /** It overwrites {@code state}. */
    Recorder(CompiledProcess plan, Workspace workspace, Lanes lanes, KetSlot state) {
        this.plan = plan;
        this.lanes = lanes;
        this.clock = plan.measuring.newClock();
        this.times = plan.process.model().times();
        this.probes = plan.probes.all();
        this.passed =
                new Batch[Math.min(Polynomial.AT_ONCE, Tuning.terms(plan.layout.dimension(), plan.layout.lanes()) / 4)];
        for (int k = 1; k < passed.length; k++) {
            passed[k] = workspace.newBatch();
        }
        this.image = workspace.newBatch();
        this.state = state;
        this.thetas = new double[passed.length][plan.layout.lanes()];
        this.norm = new double[plan.layout.lanes()];
        this.values = new double[plan.probes.series()][plan.layout.lanes()];
    }

    /** Tells the stepper each lane's next output. */
    void announce() {
        for (int l = 0; l < lanes.step.lanes; l++) {
            lanes.step.output[l] = times[Math.min(lanes.trajectories[l].nextOutput, times.length - 1)];
        }
    }

    /** Overwrites {@code ends} with the states at θ. The first outputs of the step come from the same pass over memory. */
    void evaluate(Polynomial polynomial, double[] theta, Batch ends) {
        thetas[0] = theta;
        passed[0] = ends;
        ready = aim();
        polynomial.evaluate(thetas, passed, 0, ready + 1, lanes.step.lanes);
    }

    /** Follows {@link #evaluate}, once jumps have cut the steps short. */
    void record(Polynomial polynomial) {
        while (ready > 0) {
            for (int k = 1; k <= ready; k++) {
                measure(passed[k]);
            }
            Cancellation.check(lanes.cancelled);
            ready = ready == passed.length - 1 ? aim() : 0;
            polynomial.evaluate(thetas, passed, 1, ready + 1, lanes.step.lanes);
        }
    }

    /** Measures each lane at its next output, if that is within its step. */
    private void measure(Batch states) {
        int n = lanes.step.lanes;
        double[] at = clock.reset();
        for (int l = 0; l < n; l++) {
            at[l] = times[Math.min(lanes.trajectories[l].nextOutput, times.length - 1)];
        }
        for (int l = 0; plan.measuresTurnedBack && !plan.frame.isStill() && l < n; l++) {
            if (isWithinStep(l, lanes.trajectories[l].nextOutput)) {
                state.read(states, l);
                state.write(states, l, plan.frame.toModel(state.ket, at[l]));
            }
        }
        states.normSquared(norm, n);
        for (int p = 0; p < probes.size(); p++) {
            Probes.Probe probe = probes.get(p);
            double[] imaginary = probe.complex() ? values[probe.series() + 1] : null;
            plan.observables.get(p).expectation(clock, states, image, values[probe.series()], imaginary, n);
        }
        for (int l = 0; l < n; l++) {
            if (isWithinStep(l, lanes.trajectories[l].nextOutput)) {
                add(states, l);
            }
        }
    }

    private boolean isWithinStep(int lane, int output) {
        return output < times.length && times[output] <= lanes.step.until[lane];
    }

    /** Points each lane at its next few outputs within the step, and returns the most that any has. */
    private int aim() {
        int most = 0;
        for (int k = 1; k < thetas.length; k++) {
            Arrays.fill(thetas[k], 0);
        }
        for (int l = 0; l < lanes.step.lanes; l++) {
            int next = lanes.trajectories[l].nextOutput - 1;
            for (int k = 1; k < thetas.length && isWithinStep(l, next + k); k++) {
                thetas[k][l] = lanes.step.theta(l, times[next + k]);
                most = Math.max(most, k);
            }
        }
        return most;
    }

    /** Welford's update. */
    private void add(Batch states, int lane) {
        Lanes.Trajectory trajectory = lanes.trajectories[lane];
        Tally tally = trajectory.account.tally;
        int k = trajectory.nextOutput++;
        double growth = states.growth()[lane];
        double weight = growth == 0 ? trajectory.weight : trajectory.weight * StrictMath.exp(growth);
        if (!(Math.abs(weight) < 1e140)) {
            throw Message.of("the weights of " + plan.process.name() + " overflow by t = " + Figures.brief(times[k]))
                    .remedy("Choose an earlier last time, or use {}.", Task.EXACT)
                    .cannotUnravel();
        }
        double share = 1.0 / ++trajectory.account.counts[k];
        double factor = weight / norm[lane];
        double[] mean = tally.mean[k];
        double[] scatter = tally.scatter[k];
        for (int s = 0; s < mean.length; s++) {
            double value = factor * values[s][lane];
            double gap = value - mean[s];
            mean[s] += gap * share;
            scatter[s] += gap * (value - mean[s]);
        }
        tally.addMembers(k, 1, weight, (double) trajectory.jumps);
        if (tally.states[k].length > 0 || trajectory.trace != null) {
            state.read(states, lane);
            tally.addState(
                    k,
                    weight,
                    (plan.measuresTurnedBack ? state.ket : plan.frame.toModel(state.ket, times[k])).normalise());
            if (trajectory.trace != null) {
                trajectory.trace.record(k, plan.probes.measure(times[k], state.ket), weight, state.ket);
            }
        }
    }
}
