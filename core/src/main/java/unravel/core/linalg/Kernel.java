package unravel.core.linalg;

/** A matrix, prepared for one {@link Layout}. Immutable. */
@FunctionalInterface
public interface Kernel {
    /**
     * Overwrites the first {@code n} lanes of {@code out} with scale·Ax, at least in the listed amplitudes. {@code out} is
     * not x.
     */
    void apply(double scale, Batch x, Batch out, int[] amplitudes, int n);

    /** The same for all amplitudes. */
    default void apply(double scale, Batch x, Batch out, int n) {
        apply(scale, x, out, out.all, n);
    }
}
