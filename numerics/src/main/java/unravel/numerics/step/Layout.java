package unravel.numerics.step;

/**
 * The shape of a batch. Either each column is a lane, with a time of its own, or the whole block is one long state: a large
 * ket, a density matrix or the vectors of a replica. It depends on the model alone, so that results do not depend on the machine.
 *
 * @param lanes 1, or else the columns, and then a multiple of {@link Kernel#LANES}
 * @param weighted whether each lane carries the logarithm of a weight beside its amplitudes
 * @param margin whether its blocks are made {@linkplain Dense#withMargin with one}
 */
public record Layout(int dimension, int columns, int lanes, boolean weighted, boolean margin) {
    /** Kets side by side. */
    public static Layout ofKets(int dimension, int lanes, boolean weighted) {
        return new Layout(dimension, lanes, lanes, weighted, true);
    }

    /** One block as one state. */
    public static Layout ofBlock(int dimension, int columns) {
        return new Layout(dimension, columns, 1, false, false);
    }

    /** Whether there is more than one lane. */
    public boolean isWide() {
        return lanes > 1;
    }
}
