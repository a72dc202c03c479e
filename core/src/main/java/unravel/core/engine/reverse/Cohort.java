package unravel.core.engine.reverse;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import unravel.api.Ket;
import unravel.api.Timeline;
import unravel.api.numerics.Bisection;
import unravel.api.numerics.Ode;
import unravel.core.dynamics.JumpProcess;
import unravel.core.dynamics.Walker;
import unravel.core.integrate.Accuracy;
import unravel.core.statistics.Streams;
import unravel.core.statistics.Trace;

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
    private final Walker walker;
    private final Accuracy accuracy;
    private final Ode ode;
    private final double[] between;
    private final int hazard;

    Cohort(JumpProcess process, Walker walker, Accuracy accuracy, double time, Ket psi, boolean jumped, long serial) {
        this.process = process;
        this.walker = walker;
        this.jumped = jumped;
        this.serial = serial;
        this.hazard = 2 * psi.dimension();
        this.between = new double[hazard + 1];
        Walker.store(psi, between, 0);
        this.ode = new Ode(this::slope, process.timeline(), accuracy.tolerance(), time, between);
        this.accuracy = accuracy;
    }

    private void slope(double time, double[] y, double[] slope) {
        walker.storeMotion(time, y, 0, jumped, slope);
        slope[hazard] = Walker.totalRate(walker.rates());
    }

    /** The end of the current step. */
    double time() {
        return ode.time();
    }

    void step(double limit) {
        ode.state()[hazard] = 0;
        Walker.normalise(ode.state(), 0, hazard / 2);
        process.step(ode, limit, process.longestStep(ode, accuracy));
    }

    /** The walker, at this state at a time within the current step. */
    Walker visit(double time) {
        Timeline timeline = process.timeline();
        return walker.at(timeline.inside(timeline.segmentAt(ode.previousTime()), time), at(time), 0, jumped);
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
