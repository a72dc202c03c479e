package unravel.numerics;

/** A pure, complex function of time. Equal ones are evaluated once. */
public interface TimeFunction {
    double re(double time);

    double im(double time);

    /** Overwrites the first two numbers with both parts. */
    void at(double time, double[] parts);

    boolean isReal();

    boolean isConstant();
}
