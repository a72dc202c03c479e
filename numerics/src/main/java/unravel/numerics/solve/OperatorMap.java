package unravel.numerics.solve;

import unravel.numerics.dense.Dense;

/** A linear map of d × d operators. One thread owns it. */
@FunctionalInterface
public interface OperatorMap {
    /**
     * Overwrites {@code out}, which is not x, with the image of x, and returns it.
     *
     * @param hermitian whether x and its image are Hermitian, which halves the work
     */
    Dense apply(Dense x, boolean hermitian, Dense out);
}
