package unravel.numerics.solve;

import unravel.numerics.dense.Columns;
import unravel.numerics.dense.Dense;
import unravel.numerics.generator.Generator;
import unravel.numerics.generator.Superoperator;
import unravel.numerics.storage.Full;
import unravel.numerics.storage.Propagators;
import unravel.numerics.storage.Storage;

/** Negative rates can make a mode grow. The equation then has a steady solution all the same, which no state approaches. */
public final class Stability {
    /** The test squares matrices of d² × d² entries, which is quick up to this dimension. */
    public static final int LARGEST = 16;

    /** Over 2 to this power of the shortest times, rounding alone changes a mode by far less than the second number. */
    private static final int DOUBLINGS = 36;

    private static final double GROWN = 1e8;

    private Stability() {}

    /** About the time in which some mode grows by the factor e; infinite if none does. */
    public static double growthTime(Generator generator) {
        Storage matrix = new Superoperator(generator).matrix();
        double tick = 1 / Math.max(matrix.normBound(), Double.MIN_NORMAL);
        return growthTime(new Propagators(matrix, tick).change(1), tick, DOUBLINGS);
    }

    /** The same from period to period. */
    public static double growthTime(PeriodMap map) {
        int d = map.dimension;
        Dense change = new Dense(d * d, d * d);
        Dense image = new Dense(d, d);
        for (int k = 0; k < d * d; k++) {
            Dense unit = new Dense(d, d);
            unit.re()[k] = map.period;
            Columns.copy(map.apply(unit, false, image).asColumn(), 0, change, k);
        }
        return growthTime(Full.compact(change), map.period, Math.min(DOUBLINGS, -Math.getExponent(map.tolerance)));
    }

    private static double growthTime(Storage first, double tick, int doublings) {
        Storage change = first;
        for (int k = 0; k < doublings; k++) {
            if (!(change.normBound() < GROWN)) {
                return Math.scalb(tick, k) / Math.log(change.normBound());
            }
            change = change.times(change).plus(change.times(2, 0));
        }
        return Double.POSITIVE_INFINITY;
    }
}
