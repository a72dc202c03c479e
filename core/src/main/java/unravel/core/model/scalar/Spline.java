package unravel.core.model.scalar;

/** A real function that is given as one polynomial after another. */
public interface Spline {
    /** Where it jumps or has a kink, rising. Nobody changes the array. */
    double[] knots();

    /** Where it is defined, with room for rounding. */
    RealRange covered();

    double at(double x);

    /** The polynomial that holds at x: a centre, a scale, and the coefficients of the powers of (x − centre)·scale. */
    double[] polynomial(double x);

    RealRange bounds(double from, double to);
}
