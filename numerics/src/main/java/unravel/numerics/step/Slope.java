package unravel.numerics.step;

/** The right-hand side of the equation between jumps. */
@FunctionalInterface
public interface Slope {
    /** Overwrites {@code out} with dψ/dt, and with the growth rate of the weights, at the clock's times. */
    void evaluate(Clock clock, Batch psi, Batch out, int n);
}
