package unravel.numerics;

import java.util.function.DoublePredicate;

/** Locates the place at which a condition turns true. */
public final class Bisection {
    private Bisection() {}

    /** A point, to rounding, where {@code test} turns true; it is false at {@code from} and true at {@code to}. */
    public static double firstTrue(DoublePredicate test, double from, double to) {
        double low = from;
        double high = to;
        for (int k = 0; k < 64 && Math.nextUp(low) < high; k++) {
            double middle = low + (high - low) / 2;
            if (test.test(middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }
}
