package unravel.numerics.step;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import unravel.numerics.Segments;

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
     * @param dear whether a product costs so much that each lane should end its series as soon as it can
     */
    public record Kind(boolean chebyshev, int terms, boolean foreseesJumps, boolean dear) {
        public Kind(boolean chebyshev, int terms) {
            this(chebyshev, terms, false, false);
        }
    }

    /** Beyond this θ the last term could have underflowed. */
    private static final double FARTHEST = 1e5;

    /** A band that is too wide leaves no trace in the terms, so it shrinks at every step. */
    private static final double SHRINK = 0.99;

    /** How far beyond a foretold jump a step aims. */
    private static final double MARGIN = 1.1;

    /** A shorter series would give no forecast of the norm. */
    private static final int FEWEST = 5;

    private static final double[] FACTORIALS = new double[64];

    static {
        Arrays.setAll(FACTORIALS, j -> j == 0 ? 1 : j * FACTORIALS[j - 1]);
    }

    private final LinearMap generator;
    private final double unit;
    private final Segments segments;
    private final StepLimits limits;
    private final double allowance;
    private final Polynomial polynomial;
    private final @Nullable NormForecast forecast;
    private final double[] first;
    private final double[] last;

    /** By lane: the θ that its step should reach, and the order of its last term. */
    private final double[] wanted;

    private final int[] orders;

    /** The lanes whose series go on come first. */
    private final int[] going;

    private final double[] norms;

    /** Those lanes side by side, and their image; none unless the products are dear. */
    private final Batch[] gathered;

    /** A lane looks at every so many terms whether it has enough; 0 if it never does. */
    private final int pause;

    /** {@code norm} is an upper bound of ‖G‖. */
    public SeriesStepper(Workspace workspace, LinearMap generator, double norm, Kind kind, StepLimits limits) {
        double span = limits.segments().span();
        this.generator = generator;
        this.segments = limits.segments();
        this.limits = limits;
        this.unit = 1 / Math.max(norm, 1 / span);
        this.allowance = Math.max(limits.tolerance() * unit / span, 1e-16);
        int lanes = workspace.layout().lanes();
        this.polynomial = kind.chebyshev
                ? new ChebyshevSeries(workspace, kind.terms)
                : new NestedPolynomial(workspace, kind.terms, false);
        this.forecast = kind.foreseesJumps ? new NormForecast(lanes) : null;
        this.first = new double[lanes];
        this.last = new double[lanes];
        this.norms = new double[lanes];
        this.wanted = new double[lanes];
        this.orders = new int[lanes];
        this.going = new int[lanes];
        this.gathered = new Batch[kind.dear && lanes > 1 ? 2 : 0];
        this.pause = kind.dear ? 1 : lanes == 1 ? 3 : 0;
        Arrays.setAll(gathered, k -> workspace.newBatch());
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

        for (int l = 0; l < n; l++) {
            going[l] = l;
        }
        for (int count = n; count > 0; count = dropFinished(step, order, count)) {
            order++;
            if (count == n) {
                generator.apply(unit / order, terms[order - 1], terms[order], n);
            } else {
                gathered[0].gather(terms[order - 1], going, count);
                generator.apply(unit / order, gathered[0], gathered[1], count);
                terms[order].scatter(gathered[1], going, count);
            }
            if (series != null && order >= 2) {
                series.completeTerm(order, going, count, n);
            }
        }
        polynomial.used = order + 1;
        if (forecast != null) {
            forecast.expand(terms, first, n);
        }
        for (int l = 0; l < n; l++) {
            double theta = reach(step, l, orders[l]);
            // A short series says little about the band.
            if (series != null && orders[l] >= Math.min(terms.length - 1, 17)) {
                fitBand(step, l, orders[l]);
            }
            step.unit[l] = unit;
            step.proposal[l] = theta * unit;
            if (forecast != null) {
                theta = forecast.crossing(l, step.level[l] / first[l], theta);
            }
            step.reach(l, Math.min(theta * unit, limits.longest(step.segment[l])), segments);
        }
    }

    /**
     * A lane ends its series once that reaches the end of the segment, or a little beyond the jump that its present rate of
     * loss foretells. Returns how many go on.
     */
    private int dropFinished(Step step, int order, int count) {
        Batch[] terms = polynomial.terms;
        boolean full = order == terms.length - 1;
        if (order == 1 && pause > 0) {
            aim(step);
        }
        if (!full && (pause == 0 || order < FEWEST || (order - FEWEST) % pause != 0)) {
            return count;
        }
        terms[order].normSquared(norms, step.lanes);
        int left = 0;
        for (int k = 0; k < count; k++) {
            int l = going[k];
            last[l] = norms[l];
            orders[l] = order;
            if (!full && !(reach(step, l, order) >= wanted[l])) {
                going[left++] = l;
            }
        }

        return left;
    }

    private void aim(Step step) {
        boolean jumps = step.level[0] > 0;
        if (jumps) {
            polynomial.terms[0].overlap(polynomial.terms[1], norms, step.lanes);
        }
        for (int l = 0; l < step.lanes; l++) {
            double left = Math.min(step.stop(l, segments) - step.time[l], limits.longest(step.segment[l])) / unit;
            double jump = jumps ? StrictMath.log(step.level[l] / first[l]) * first[l] / (2 * norms[l]) : 0;
            wanted[l] = jump > 0 ? Math.min(left, MARGIN * jump) : left;
        }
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
