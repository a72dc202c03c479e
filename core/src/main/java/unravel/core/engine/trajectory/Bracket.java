package unravel.core.engine.trajectory;

/** The Anderson–Björck search for the root of a falling function. The caller evaluates it, so that lanes can do so together. */
final class Bracket {
    /** The root lies between the two points, and {@code newer} is the last that was tried. */
    private double older;

    private double olderValue;
    private double newer;
    private double newerValue;
    private int iterations;

    /** Searches between 0 and {@code end}. */
    void start(double firstValue, double end, double endValue) {
        older = 0;
        olderValue = Math.max(0, firstValue);
        newer = end;
        newerValue = Math.min(-Double.MIN_NORMAL, endValue);
        iterations = 0;
    }

    /** The point to try. A slow search bisects at every other turn. */
    double next() {
        double share = iterations > 8 && iterations % 2 == 0 ? 0.5 : newerValue / (newerValue - olderValue);
        return newer + share * (older - newer);
    }

    void narrow(double at, double value) {
        if ((value < 0) == (newerValue < 0)) {
            double shrink = 1 - value / newerValue;
            olderValue *= shrink > 0 ? shrink : 0.5;
        } else {
            older = newer;
            olderValue = newerValue;
        }
        newer = at;
        newerValue = value;
        iterations++;
    }

    /** Whether the last point tried is the root, to this tolerance in the value or as nearly as rounding allows. */
    boolean isWithin(double tolerance) {
        return iterations > 0 && (Math.abs(newerValue) <= tolerance || iterations > 120);
    }
}
