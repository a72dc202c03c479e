package unravel.numerics.step;

/** A generator G that is linear and does not depend on time. */
@FunctionalInterface
public interface LinearMap {
    /** Overwrites the first {@code n} lanes of {@code out} with scale·Gx. */
    void apply(double scale, Batch x, Batch out, int n);
}
