package unravel.core.batch;

/** A matrix, prepared for one {@link Layout}. Immutable. */
@FunctionalInterface
public interface Kernel {
    /** Overwrites the amplitudes of the first {@code n} lanes of {@code out} with scale·Ax. {@code out} is not x. */
    void apply(double scale, Batch x, Batch out, int n);
}
