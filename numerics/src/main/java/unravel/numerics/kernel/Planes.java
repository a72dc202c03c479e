package unravel.numerics.kernel;

/** Complex numbers, as an array of their real parts and one of their imaginary parts. */
public interface Planes {
    double[] re();

    double[] im();
}
