package unravel.core.integrate;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import unravel.api.Timeline;
import unravel.core.linalg.Batch;
import unravel.core.linalg.Workspace;

/**
 * ψ(t + θτ) = exp(θτG)ψ for a constant generator G, with τ = 1/‖G‖, as a series. The terms come first, and each lane then
 * goes as far as its last term allows, so no step is rejected. The series is its own dense output.
 *
 * <p>Taylor's terms are cⱼ = (τG)ʲψ/j!. Chebyshev's obey cⱼ = τGcⱼ₋₁/j + b²cⱼ₋₂/(4j(j − 1)), with twice the last part
 * for j = 2. They converge for any b, and reach up to twice as far if the frequencies in ψ just fill the band ±b/τ. Each
 * lane fits its band as it goes, from the growth of its terms.
 */
public final class SeriesStepper implements Stepper {
    /**
     * Which series to take. More terms reach further for each, but take memory, and are wasted when a jump ends the step.
     *
     * @param foreseesJumps whether a Taylor step should end where the norm will fall to its lane's level
     */
    public record Kind(boolean chebyshev, int terms, boolean foreseesJumps) {}

    /** Beyond this θ the last term could have underflowed. */
    private static final double FARTHEST = 1e5;

    /** A band that is too wide leaves no trace in the terms, so it shrinks at every step. */
    private static final double SHRINK = 0.99;

    /** How far beyond a foretold jump a step aims. */
    private static final double MARGIN = 1.1;

    private static final double[] FACTORIALS = new double[64];

    static {
        Arrays.setAll(FACTORIALS, j -> j == 0 ? 1 : j * FACTORIALS[j - 1]);
    }

    private final LinearMap generator;
    private final double unit;
    private final Timeline timeline;
    private final IntToDoubleFunction longestStep;
    private final double allowance;
    private final Polynomial polynomial;
    private final @Nullable NormForecast forecast;
    private final double[] first;
    private final double[] last;

    /** The θ that a single state's step should reach. */
    private double wanted;

    /** {@code norm} is an upper bound of ‖G‖. */
    public SeriesStepper(
            Workspace workspace,
            LinearMap generator,
            double norm,
            Kind kind,
            Timeline timeline,
            double tolerance,
            IntToDoubleFunction longestStep) {
        double span = timeline.edge(timeline.segments()) - timeline.edge(0);
        this.generator = generator;
        this.timeline = timeline;
        this.longestStep = longestStep;
        this.unit = 1 / Math.max(norm, 1 / span);
        this.allowance = Math.max(tolerance * unit / span, 1e-16);
        int lanes = workspace.layout().lanes();
        this.polynomial = kind.chebyshev
                ? new ChebyshevSeries(workspace, lanes, kind.terms)
                : new NestedPolynomial(workspace, lanes, kind.terms, false);
        this.forecast = kind.foreseesJumps ? new NormForecast(lanes) : null;
        this.first = new double[lanes];
        this.last = new double[lanes];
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
        terms[0].normSquared(first, n);
        int order = 0;
        Arrays.fill(polynomial.reaches, 0);
        while (order < terms.length - 1 && !isEnough(step, order)) {
            order++;
            generator.apply(unit / order, terms[order - 1], terms[order], n);
            if (series != null && order >= 2) {
                series.completeTerm(order, n);
            }
        }
        polynomial.used = order + 1;
        terms[order].normSquared(last, n);
        if (forecast != null) {
            forecast.expand(terms, first, n);
        }
        for (int l = 0; l < n; l++) {
            double theta = reach(step, l, order);
            // A short series says little about the band.
            if (series != null && order >= Math.min(terms.length - 1, 17)) {
                fitBand(step, l, order);
            }
            step.unit[l] = unit;
            step.proposal[l] = theta * unit;
            if (forecast != null) {
                theta = forecast.crossing(l, step.level[l] / first[l], theta);
            }
            step.reach(l, Math.min(theta * unit, longestStep.applyAsDouble(step.segment[l])), timeline);
        }
    }

    /**
     * A single state stops its series once that reaches the end of the segment, or a little beyond the jump that its present
     * rate of loss foretells. Many lanes seldom all would.
     */
    private boolean isEnough(Step step, int order) {
        if (first.length > 1 || order < 8 || order % 3 != 2) {
            return false;
        }
        Batch[] terms = polynomial.terms;
        if (order == 8) {
            double left = timeline.edge(step.segment[0] + 1) - step.time[0];
            wanted = Math.min(left, longestStep.applyAsDouble(step.segment[0])) / unit;
            terms[0].overlap(terms[1], last, 1);
            double jump = StrictMath.log(step.level[0] / first[0]) * first[0] / (2 * last[0]);
            wanted = jump > 0 ? Math.min(wanted, MARGIN * jump) : wanted;
        }
        terms[order].normSquared(last, 1);
        polynomial.reaches[order] = reach(step, 0, order);
        return polynomial.reaches[order] >= wanted;
    }

    /**
     * The last term, at most size·θ^order, is the error estimate. It may take the share θτ/span of the tolerance. Its size
     * counts as no less than for a frequency within the band: a Chebyshev polynomial can be small by chance.
     */
    private double reach(Step step, int lane, int order) {
        double floor = 2 / FACTORIALS[order];
        for (int j = 0; j < order && floor > 0; j++) {
            floor *= step.band[lane] / 2;
        }
        double size = Math.max(Math.sqrt(last[lane] / first[lane]), floor);
        return Math.min(root(allowance / size, order - 1), FARTHEST);
    }

    /** Terms grow by the factor b/2 for a frequency within the band, and by (ω + √(ω² − b²))/2 for an ω beyond it. */
    private void fitBand(Step step, int lane, int order) {
        double half = step.band[lane] / 2;
        double growth = Math.max(half, root(Math.sqrt(last[lane] / first[lane]) * FACTORIALS[order] / 2, order));
        step.band[lane] = SHRINK * (growth + half * half / growth);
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
