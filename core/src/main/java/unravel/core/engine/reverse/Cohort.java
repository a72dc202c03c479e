package unravel.core.engine.reverse;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import unravel.api.Ket;
import unravel.api.Timeline;
import unravel.core.process.JumpEvaluator;
import unravel.core.process.JumpProcess;
import unravel.core.statistics.Streams;
import unravel.core.statistics.Trace;
import unravel.numerics.Bisection;
import unravel.numerics.step.Accuracy;
import unravel.numerics.step.Ode;

/** The members of an ensemble that share one moving state. It integrates that state, and the hazard ∫Σ|λ| dt of each. */
final class Cohort {
    final boolean jumped;
    final long serial;

    /** The members whose records are kept. */
    final List<Trace> traced = new ArrayList<>();

    long count;

    /** The time of its next jump, or else the end of its step. */
    double due;

    boolean jumps;
    private final JumpProcess process;
    private final JumpEvaluator evaluator;
    private final Accuracy accuracy;
    private final Ode ode;
    private final double[] between;
    private final int hazard;

    Cohort(JumpEvaluator evaluator, Accuracy accuracy, double time, Ket psi, boolean jumped, long serial) {
        this.process = evaluator.process;
        this.evaluator = evaluator;
        this.jumped = jumped;
        this.serial = serial;
        this.hazard = 2 * psi.dimension();
        this.between = new double[hazard + 1];
        JumpEvaluator.store(psi, between, 0);
        this.ode = process.ode(this::slope, accuracy.tolerance(), time, between);
        this.accuracy = accuracy;
    }

    private void slope(double time, double[] y, double[] slope) {
        evaluator.storeMotion(time, y, 0, jumped, slope);
        slope[hazard] = JumpEvaluator.totalRate(evaluator.rates());
    }

    /** The end of the current step. */
    double time() {
        return ode.time();
    }

    void step(double limit) {
        ode.state()[hazard] = 0;
        JumpEvaluator.normalise(ode.state(), 0, hazard / 2);
        process.step(ode, limit, process.longestStep(ode, accuracy));
    }

    /** The evaluator, at this state at a time within the current step. */
    JumpEvaluator visit(double time) {
        Timeline timeline = process.timeline();
        return evaluator.at(timeline.inside(timeline.segmentAt(ode.previousTime()), time), at(time), 0, jumped);
    }

    /** Draws the first jump of any member after {@code now}. Waiting has no memory, so it may be drawn anew at any time. */
    void schedule(double now, SplittableRandom random) {
        double level = count == 0
                ? Double.POSITIVE_INFINITY
                : at(now)[hazard] - StrictMath.log(Streams.positive(random)) / (double) count;
        jumps = level < ode.state()[hazard];
        due = jumps ? Bisection.firstTrue(time -> at(time)[hazard] > level, now, ode.time()) : ode.time();
    }

    private double[] at(double time) {
        if (time == ode.time()) {
            return ode.state();
        }
        ode.interpolate(time, between);
        return between;
    }
}
