package unravel.positivity.search;

import java.util.List;
import java.util.SplittableRandom;
import unravel.api.Ket;
import unravel.api.KetBuffer;

/** States that make some quantity negative at a time, and its value. */
public record Witness(double time, List<Ket> states, double value) {
    /** A unit vector with no direction preferred. */
    public static Ket randomState(int dimension, SplittableRandom random) {
        KetBuffer ket = new KetBuffer(dimension);
        for (int j = 0; j < dimension; j++) {
            double radius = Math.sqrt(-Math.log(1 - random.nextDouble()));
            double phase = 2 * Math.PI * random.nextDouble();
            ket.set(j, radius * Math.cos(phase), radius * Math.sin(phase));
        }
        return ket.normalise().copy();
    }
}
