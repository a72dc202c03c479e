package unravel.strategies;

import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;

/** Minimises a function on [0, 1] that is infinite where a share is not positive, and may have several minima. */
final class ShareSearch {
    private static final int GRID = 32;

    private ShareSearch() {}

    /** The best point of a grid, refined by halving the distance to its neighbours. */
    static OptionalDouble minimise(DoubleUnaryOperator cost) {
        double best = 0;
        double lowest = Double.POSITIVE_INFINITY;
        for (int k = 0; k <= GRID; k++) {
            double value = cost.applyAsDouble((double) k / GRID);
            if (value < lowest) {
                best = (double) k / GRID;
                lowest = value;
            }
        }
        for (double reach = 0.5 / GRID; reach > 1e-5 && Double.isFinite(lowest); reach /= 2) {
            for (double share : new double[] {best - reach, best + reach}) {
                double value = share >= 0 && share <= 1 ? cost.applyAsDouble(share) : lowest;
                if (value < lowest) {
                    best = share;
                    lowest = value;
                }
            }
        }
        return Double.isFinite(lowest) ? OptionalDouble.of(best) : OptionalDouble.empty();
    }
}
