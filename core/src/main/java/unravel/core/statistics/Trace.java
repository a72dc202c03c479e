package unravel.core.statistics;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import unravel.api.Ket;
import unravel.api.Model;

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

    /** [time]: the unit vector, if those are wanted. */
    public final Ket[] kets;

    private Trace(int times, int series, boolean qubit, boolean withKets) {
        kets = new Ket[withKets ? times : 0];
        values = new double[times][series];
        weights = new double[times];
        bloch = new double[times][qubit ? 3 : 0];
    }

    /** Records that are yet to be filled. */
    public static List<Trace> blank(int count, Model model, Probes probes, boolean kets) {
        int times = model.times().length;
        return Stream.generate(() -> new Trace(times, probes.series(), model.dimension() == 2, kets))
                .limit(count)
                .toList();
    }

    /** Stores what was measured in the unit vector ψ at an output time. */
    public void record(int time, double[] measured, double weight, Ket psi) {
        System.arraycopy(measured, 0, values[time], 0, measured.length);
        weights[time] = weight;
        if (kets.length > 0) {
            kets[time] = psi.copy();
        }
        if (bloch[time].length > 0) {
            bloch[time][0] = 2 * (psi.re(0) * psi.re(1) + psi.im(0) * psi.im(1));
            bloch[time][1] = 2 * (psi.im(0) * psi.re(1) - psi.re(0) * psi.im(1));
            bloch[time][2] = 1 - 2 * (psi.re(0) * psi.re(0) + psi.im(0) * psi.im(0));
        }
    }
}
