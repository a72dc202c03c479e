package unravel.core.sampling;

import java.util.ArrayList;
import java.util.List;

/** The whole record of one trajectory. */
public final class Trace {
    /**
     * One jump.
     *
     * @param index its place in the strategy's list of jumps: the channel, or the target
     * @param label the channel's name, or a word on the target
     * @param negative whether its rate was negative
     */
    public record Jump(double time, int index, String label, boolean negative) {}

    /** [time][series]: the values in the trajectory's own state, without the weight. */
    public final double[][] values;

    /** [time]: the weight. */
    public final double[] weights;

    /** [time][x, y, z]: the Bloch vector of a qubit; rows are empty in larger spaces. */
    public final double[][] bloch;

    public final List<Jump> jumps = new ArrayList<>();

    public Trace(int times, int series, boolean qubit) {
        values = new double[times][series];
        weights = new double[times];
        bloch = new double[times][qubit ? 3 : 0];
    }
}
