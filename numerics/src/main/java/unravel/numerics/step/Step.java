package unravel.numerics.step;

import org.jspecify.annotations.Nullable;
import unravel.numerics.Segments;

/** One step of every lane: where it starts, how far it may go, and how far it went. */
public final class Step {
    /** The number of lanes in use. */
    public int lanes;

    /** The start of the step. */
    public final double[] time;

    /** The segment that holds it. */
    public final int[] segment;

    /** The length to try, which the stepper updates. */
    public final double[] proposal;

    /** The band of frequencies that a {@link SeriesStepper} has fitted so far; 0 at first. */
    public final double[] band;

    /** The value of ‖ψ‖² at which the stepper had best end the step, if it can foresee it. */
    public final double[] level;

    /** The time of the next output. A stepper may move the start of the step up to it. */
    public final double[] output;

    /** The end of the step, set by the stepper. It equals the start where the step was rejected. */
    public final double[] until;

    /** Set by the stepper: the polynomial's argument is θ = (t − time)/unit. */
    public final double[] unit;

    /** No step goes beyond this time. */
    double limit = Double.POSITIVE_INFINITY;

    private @Nullable StepControl control;

    public Step(int capacity) {
        time = new double[capacity];
        segment = new int[capacity];
        proposal = new double[capacity];
        band = new double[capacity];
        level = new double[capacity];
        output = new double[capacity];
        until = new double[capacity];
        unit = new double[capacity];
    }

    /** Empties the lanes, and forgets what earlier steps have shown. */
    public void clear() {
        lanes = 0;
        control = null;
    }

    StepControl control(double tolerance) {
        if (control == null) {
            control = new StepControl(tolerance);
        }
        return control;
    }

    public double theta(int lane, double at) {
        return (at - time[lane]) / unit[lane];
    }

    double stop(int lane, Segments segments) {
        return Math.min(limit, segments.edge(segment[lane] + 1));
    }

    /** Ends the lane's step after {@code length}, or at the end of its segment if that comes first. */
    void reach(int lane, double length, Segments segments) {
        double stop = stop(lane, segments);
        until[lane] = length >= stop - time[lane] ? stop : time[lane] + length;
    }
}
