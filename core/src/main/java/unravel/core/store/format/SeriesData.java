package unravel.core.store.format;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import unravel.core.Series;

/** The values of one series. It owns the arrays that it is given. */
@SuppressWarnings("ArrayRecordComponent")
record SeriesData(
        double[] means,
        double[] errors,
        double @Nullable [] exactValues,
        @Nullable Series imaginaryPart) implements Series {

    /** Values that are not estimates. */
    static Series certain(double[] values, @Nullable Series imaginary) {
        return new SeriesData(values, new double[values.length], null, imaginary);
    }

    @Override
    public double[] mean() {
        return means.clone();
    }

    @Override
    public double[] standardError() {
        return errors.clone();
    }

    @Override
    public Optional<double[]> exact() {
        return Optional.ofNullable(exactValues).map(double[]::clone);
    }

    @Override
    public Optional<Series> imaginary() {
        return Optional.ofNullable(imaginaryPart);
    }
}
