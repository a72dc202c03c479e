package unravel.core.integrate;

import org.jspecify.annotations.Nullable;
import unravel.api.Timeline;
import unravel.api.numerics.NoiseWatch;

/** One step of every lane: where it starts, how far it may go, and how far it went. */
public final class Step {
    /** The number of lanes in use. */
    public int lanes;

    /** The start of the step. */
    public final double[] time;

    /** The timeline's segment that holds it. */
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

    private @Nullable NoiseWatch noise;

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
        noise = null;
    }

    NoiseWatch noise(double tolerance) {
        if (noise == null) {
            noise = new NoiseWatch(tolerance);
        }
        return noise;
    }

    public double theta(int lane, double at) {
        return (at - time[lane]) / unit[lane];
    }

    /** Ends the lane's step after {@code length}, or at the end of its segment if that comes first. */
    void reach(int lane, double length, Timeline timeline) {
        double stop = timeline.edge(segment[lane] + 1);
        until[lane] = length >= stop - time[lane] ? stop : time[lane] + length;
    }
}
