package unravel.core.linalg;

import unravel.api.Space;
import unravel.core.linalg.kernel.Tiling;

/**
 * How the states of a batch lie in memory. It depends on the model alone, so that results do not depend on the machine.
 *
 * @param weighted whether each lane carries the logarithm of a weight beside its amplitudes
 */
public record Layout(Tiling tiling, boolean weighted) {
    /** Above this dimension a row across many states waits for memory, so a few states are folded instead. */
    public static final int WIDEST = 256;

    /** The length from which a vectorised loop spends most of its time on its work. */
    private static final int ROW = 128;

    /**
     * The lanes that stay near the processor's caches.
     *
     * @param most how many states there are to work on at once
     * @param dense whether the operators are dense, so that every further lane shares the reading of them
     */
    public static Layout of(Space space, int most, boolean dense, boolean weighted) {
        int dimension = space.dimension();
        int fold = dimension <= WIDEST || (dense && most >= ROW) ? 1 : fold(space);
        int lanes = dimension <= 16 ? 2 * ROW : Integer.highestOneBit(2 * ((ROW + fold - 1) / fold) - 1);
        return new Layout(new Tiling(dimension, fold, Math.min(most, dense ? ROW : lanes)), weighted);
    }

    /** One density matrix, with a row of it in each piece. */
    public static Layout ofDensity(int dimension) {
        return new Layout(new Tiling(dimension * dimension, dimension, 1), false);
    }

    public int dimension() {
        return tiling.dimension();
    }

    /** The number of states in a batch. */
    public int lanes() {
        return tiling.lanes();
    }

    /** Whether each row holds one amplitude of every lane. */
    public boolean isWide() {
        return tiling.fold() == 1;
    }

    /** Near the root of the dimension. A fold that keeps subsystems whole, or else divides one, keeps their bands whole. */
    private static int fold(Space space) {
        double root = Math.sqrt(space.dimension());
        int best = (int) Math.ceil(root);
        double least = Math.log(6);
        for (int site = space.subsystems() - 1, below = 1; site >= 0; below *= space.levels(site--)) {
            int levels = space.levels(site);
            for (int part = 2; part <= levels && below * (double) part <= 6 * root; part++) {
                double distance = Math.abs(Math.log(below * (double) part / root) - 0.01) + (part < levels ? 0.7 : 0);
                if (levels % part == 0 && distance < least) {
                    least = distance;
                    best = below * part;
                }
            }
        }
        return best;
    }
}
