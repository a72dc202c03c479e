package unravel.core.store.format;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import unravel.core.Series;

/** The values of one series. It owns the arrays that it is given. */
public final class SeriesData implements Series {
    private final double[] mean;
    private final double[] standardError;
    private final double @Nullable [] exact;
    private final @Nullable Series imaginary;

    public SeriesData(double[] mean, double[] standardError, double @Nullable [] exact, @Nullable Series imaginary) {
        this.mean = mean;
        this.standardError = standardError;
        this.exact = exact;
        this.imaginary = imaginary;
    }

    /** Values that are not estimates. */
    public static Series certain(double[] values, @Nullable Series imaginary) {
        return new SeriesData(values, new double[values.length], null, imaginary);
    }

    @Override
    public double[] mean() {
        return mean.clone();
    }

    @Override
    public double[] standardError() {
        return standardError.clone();
    }

    @Override
    public Optional<double[]> exact() {
        return Optional.ofNullable(exact).map(double[]::clone);
    }

    @Override
    public Optional<Series> imaginary() {
        return Optional.ofNullable(imaginary);
    }
}
