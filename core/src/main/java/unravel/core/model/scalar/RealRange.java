package unravel.core.model.scalar;

/**
 * Bounds on a real function over a stretch of time. They follow the function's own floating-point steps, each of which
 * is monotone, so they hold for the computed values without outward rounding.
 */
public record RealRange(double low, double high) {
    static final RealRange ALL = new RealRange(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** The interval with these ends in either order; everything if one is NaN. */
    static RealRange between(double a, double b) {
        return a <= b ? new RealRange(a, b) : b < a ? new RealRange(b, a) : ALL;
    }

    RealRange hull(RealRange other) {
        return new RealRange(Math.min(low, other.low), Math.max(high, other.high));
    }

    public RealRange plus(RealRange other) {
        return between(low + other.low, high + other.high);
    }

    public RealRange times(double factor) {
        return factor == 0 ? new RealRange(0, 0) : between(low * factor, high * factor);
    }

    public RealRange times(RealRange other) {
        return times(other.low).hull(times(other.high));
    }

    public RealRange over(RealRange other) {
        return other.holds(0)
                ? ALL
                : between(low / other.low, high / other.low).hull(between(low / other.high, high / other.high));
    }

    public RealRange abs() {
        return holds(0) ? new RealRange(0, Math.max(-low, high)) : between(Math.abs(low), Math.abs(high));
    }

    boolean holds(double value) {
        return low <= value && value <= high;
    }

    /** Whether it holds phase + k·period for some whole k. */
    boolean meets(double phase, double period) {
        return Math.ceil((low - phase) / period) <= Math.floor((high - phase) / period);
    }
}
