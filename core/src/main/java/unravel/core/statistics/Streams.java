package unravel.core.statistics;

import java.util.List;
import java.util.SplittableRandom;
import unravel.api.InitialState;
import unravel.api.Ket;
import unravel.api.KetBuffer;

/** The random streams. Each is a function of the seed and one index, so no result depends on who computes it. */
public final class Streams {
    private Streams() {}

    /** The stream of a trajectory, or of a block of counts. Both numbers are hashed, so near seeds share nothing. */
    public static SplittableRandom of(long seed, long index) {
        return new SplittableRandom(hash(hash(seed) ^ hash(~index)));
    }

    /** Uniform on (0, 1]. */
    public static double positive(SplittableRandom random) {
        return 1 - random.nextDouble();
    }

    /** A standard normal number, the same on every JDK. */
    public static double normal(SplittableRandom random) {
        return Math.sqrt(-2 * StrictMath.log(positive(random))) * StrictMath.cos(2 * Math.PI * random.nextDouble());
    }

    /** A unit vector, uniform on the sphere. */
    public static Ket ket(int dimension, SplittableRandom random) {
        KetBuffer ket = new KetBuffer(dimension);
        for (int j = 0; j < dimension; j++) {
            ket.set(j, normal(random), normal(random));
        }
        return ket.normalise();
    }

    private static long hash(long value) {
        return new SplittableRandom(value).nextLong();
    }

    /** The place of one of the state's components, drawn by their probabilities. */
    public static int component(InitialState state, SplittableRandom random) {
        List<InitialState.Component> components = state.components();
        double left = random.nextDouble();
        for (int k = 0; k < components.size() - 1; k++) {
            left -= components.get(k).probability();
            if (left < 0) {
                return k;
            }
        }
        return components.size() - 1;
    }
}
