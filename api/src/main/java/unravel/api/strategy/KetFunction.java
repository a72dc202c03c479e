package unravel.api.strategy;

import unravel.api.Ket;
import unravel.api.KetBuffer;

/** A ket that depends on where a trajectory is. Every thread calls it, so it keeps no state. */
@FunctionalInterface
public interface KetFunction {
    /** Writes the value for the unit vector ψ into {@code out}, which is zero on entry. */
    void evaluate(double time, Ket psi, boolean jumped, KetBuffer out);

    /** Times at which the function jumps or has a kink. */
    default double[] breakPoints() {
        return new double[0];
    }
}
