package unravel.core.integrate;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import unravel.api.Timeline;
import unravel.core.linalg.Batch;
import unravel.core.linalg.Kernel;
import unravel.core.linalg.Layout;

/**
 * ψ(t + θτ) = exp(θτG)ψ for a constant generator G, with τ = 1/‖G‖, as a series. The terms come first, and each lane then
 * goes as far as its last term allows, so no step is rejected. The series is its own dense output.
 *
 * <p>Taylor's terms are cⱼ = (τG)ʲψ/j!. Chebyshev's obey cⱼ = τGcⱼ₋₁/j + b²cⱼ₋₂/(4j(j − 1)), with twice the last part
 * for j = 2. They converge for any b, and reach up to twice as far if the frequencies in ψ just fill the band ±b/τ. Each
 * lane fits its band as it goes, from the growth of its terms.
 */
public final class SeriesStepper implements Stepper {
    /** Beyond this θ the last term could have underflowed. */
    private static final double FARTHEST = 1e5;

    /** A band that is too wide leaves no trace in the terms, so it shrinks at every step. */
    private static final double SHRINK = 0.99;

    private final Kernel generator;
    private final double unit;
    private final Timeline timeline;
    private final Accuracy accuracy;
    private final double allowance;
    private final Polynomial polynomial;
    private final @Nullable NormForecast forecast;
    private final int order;
    private final double factorial;
    private final double[] first;
    private final double[] last;

    /** {@code norm} is an upper bound of ‖G‖, and {@code cutShort} says that jumps end many of the steps. */
    public SeriesStepper(
            Layout layout, Kernel generator, double norm, boolean cutShort, Timeline timeline, Accuracy accuracy) {
        double span = timeline.edge(timeline.segments()) - timeline.edge(0);
        this.generator = generator;
        this.timeline = timeline;
        this.accuracy = accuracy;
        this.unit = 1 / Math.max(norm, 1 / span);
        this.allowance = Math.max(accuracy.tolerance() * unit / span, 1e-16);
        // Long steps pay unless jumps keep cutting them short, and Bessel functions pay unless the space is tiny.

        this.polynomial = cutShort || layout.dimension() <= 16
                ? new NestedPolynomial(layout, layout.lanes(), cutShort ? 12 : 21, false)
                : new ChebyshevSeries(layout, layout.lanes());
        this.forecast = cutShort ? new NormForecast(layout.lanes()) : null;
        this.order = polynomial.terms.length - 1;
        this.factorial = IntStream.rangeClosed(1, order).asDoubleStream().reduce(1, (a, b) -> a * b);
        this.first = new double[layout.lanes()];
        this.last = new double[layout.lanes()];
    }

    @Override
    public Polynomial polynomial() {
        return polynomial;
    }

    @Override
    public void advance(Step step) {
        int n = step.lanes;
        Batch[] terms = polynomial.terms;
        ChebyshevSeries series = polynomial instanceof ChebyshevSeries chebyshev ? chebyshev : null;
        if (series != null) {
            System.arraycopy(step.band, 0, series.band, 0, n);
        }
        for (int j = 1; j <= order; j++) {
            generator.apply(unit / j, terms[j - 1], terms[j], n);
            if (series != null && j >= 2) {
                series.completeTerm(j, n);
            }
        }
        terms[0].normSquared(first, n);
        terms[order].normSquared(last, n);
        if (forecast != null) {
            forecast.expand(terms, first, n);
        }
        for (int l = 0; l < n; l++) {
            double size = Math.sqrt(last[l] / first[l]);
            if (series != null) {
                size = fitBand(step, l, size);
            }
            // The last term, at most size·θ^order, is the error estimate. It may take the share θτ/span of the
            // tolerance.
            double theta = Math.min(root(allowance / size, order - 1), FARTHEST);
            step.unit[l] = unit;
            step.proposal[l] = theta * unit;
            if (forecast != null) {
                theta = forecast.crossing(l, step.level[l] / first[l], theta);
            }
            step.reach(l, Math.min(theta * unit, accuracy.maxStep()), timeline);
        }
    }

    /**
     * Terms grow by the factor b/2 for a frequency within the band, and by (ω + √(ω² − b²))/2 for an ω beyond it. Returns
     * the size of the last term, but no less than the first case gives: a Chebyshev polynomial can be small by chance.
     */
    private double fitBand(Step step, int lane, double size) {
        double half = step.band[lane] / 2;
        double floor = 2 / factorial;
        for (int j = 0; j < order; j++) {
            floor *= half;
        }
        double growth = Math.max(half, root(size * factorial / 2, order));
        step.band[lane] = SHRINK * (growth + half * half / growth);
        return Math.max(size, floor);
    }

    /** The k-th root of x to about 1%, from the exponent in its bits. That is several times faster than a power. */
    private static double root(double x, int k) {
        double exponent = ((double) Double.doubleToLongBits(x) * 0x1p-52 - 1023) / k;
        double whole = Math.floor(exponent);
        double rest = exponent - whole;
        return Double.isNaN(x)
                ? x
                : Double.longBitsToDouble(((long) whole + 1023) << 52) * (1 + rest * (0.65 + 0.345 * rest));
    }
}
