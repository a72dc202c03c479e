package unravel.core;

import java.util.Optional;

/** The real part of tr(Aρ) at each output time. Arrays are copies, and NaN stands for what too few samples cannot tell. */
public interface Series {
    double[] mean();

    /** The standard error of the mean: 0 without sampling. */
    double[] standardError();

    /** The master equation's own values, for a run that asked for them. */
    Optional<double[]> exact();

    /** The imaginary part, unless A is Hermitian. */
    Optional<Series> imaginary();
}
