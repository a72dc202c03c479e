package unravel.numerics.polynomial;

import java.util.Arrays;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import unravel.numerics.Bisection;
import unravel.numerics.Errand;
import unravel.numerics.Segments;
import unravel.numerics.TimeFunction;

/**
 * Samples one coefficient at 1e-5 of the time span, and cuts the span until a polynomial of low degree follows every
 * sample in each piece. An adaptive step that stays inside such a piece cannot pass over a feature unseen.
 */
public final class CoefficientScan {
    /** The rule that a complex rate breaks. */
    public static final String REAL = "real";

    private static final int SAMPLES = 100_000;
    private static final int NODES = 12;
    private static final double FIT = 3e-7;
    private static final double ROUNDING = 3e-14;

    private final TimeFunction function;
    private final BiFunction<String, Double, RuntimeException> refusal;
    private final double start;
    private final double spacing;
    private final TreeSet<Double> cuts = new TreeSet<>();
    private double largest;

    /** The mean of |f|. Unlike the largest value, it is not ruled by a peak next to a singularity. */
    private double typical;

    /**
     * A rate must be real, and is cut where its sign changes too.
     *
     * @param refusal makes the error from a rule and the time at which it is broken
     */
    public CoefficientScan(
            TimeFunction function,
            Segments declaredCuts,
            boolean rate,
            BiFunction<String, Double, RuntimeException> refusal) {
        this.function = function;
        this.refusal = refusal;
        this.start = declaredCuts.edge(0);
        this.spacing = declaredCuts.span() / SAMPLES;
        double[] declared = declaredCuts.edges();
        Arrays.stream(declared).forEach(cuts::add);
        double[] re = sample(function::re, declared);
        double[] im = function.isReal() ? new double[0] : sample(function::im, declared);
        for (int j = 0; rate && j < im.length; j++) {
            if (Math.abs(im[j]) > 1e-10 * (typical + Math.abs(re[j]))) {
                throw refusal.apply(REAL, time(j));
            }
        }
        if (function.isConstant()) {
            return;
        }
        for (int k = 1; k < declared.length; k++) {
            resolve(function::re, re, declared[k - 1], declared[k]);
            if (!function.isReal()) {
                resolve(function::im, im, declared[k - 1], declared[k]);
            }
        }
        double[] smooth = cuts().toArray();
        for (int k = 1; rate && k < smooth.length; k++) {
            cutAtSignChanges(re, smooth[k - 1], smooth[k]);
        }
    }

    public DoubleStream cuts() {
        return cuts.stream().mapToDouble(Double::doubleValue);
    }

    public double typical() {
        return typical;
    }

    public double largest() {
        return largest;
    }

    /** Whether the function is negative on a piece in which it does not change its sign. */
    public boolean isNegative(double from, double to) {
        for (double fraction : new double[] {0.09, 0.31, 0.5, 0.73, 0.93}) {
            if (function.re(from + fraction * (to - from)) < -ROUNDING * typical) {
                return true;
            }
        }
        return false;
    }

    private double time(int sample) {
        return start + (sample + 0.5) * spacing;
    }

    private int firstSampleAfter(double time) {
        return (int) Math.max(0, Math.min(SAMPLES, Math.floor((time - start) / spacing + 0.5)));
    }

    private double[] sample(DoubleUnaryOperator part, double[] declared) {
        double[] values = new double[function.isConstant() ? 1 : SAMPLES];
        finite(part, start);
        for (int j = 0; j < values.length; j++) {
            values[j] = finite(part, time(j));
            typical += Math.abs(values[j]) / values.length;
        }
        for (int k = 1; k < declared.length; k++) {
            finite(part, (declared[k - 1] + declared[k]) / 2);
            finite(part, declared[k]);
        }
        return values;
    }

    private double finite(DoubleUnaryOperator part, double time) {
        Errand.check();
        double value = part.applyAsDouble(time);
        double size = Math.abs(value);
        if (!(size <= largest)) {
            if (!Double.isFinite(value)) {
                throw refusal.apply("finite, but is " + value, time);
            }
            largest = size;
        }
        return value;
    }

    private void resolve(DoubleUnaryOperator part, double[] values, double from, double to) {
        Errand.check();
        if (fits(part, values, from, to)) {
            return;
        }
        if (to - from <= 2 * spacing) {
            cutAtJump(part, from, to);
            return;
        }
        double middle = (from + to) / 2;
        cuts.add(middle);
        resolve(part, values, from, middle);
        resolve(part, values, middle, to);
    }

    /** Compares the samples with Newton's polynomial through Chebyshev nodes. */
    private boolean fits(DoubleUnaryOperator part, double[] values, double from, double to) {
        if (firstSampleAfter(from) == firstSampleAfter(to)) {
            return true;
        }
        double half = (to - from) / 2;
        double[] nodes = new double[NODES];
        double[] differences = new double[NODES];
        for (int k = 0; k < NODES; k++) {
            nodes[k] = Math.cos(Math.PI * (k + 0.5) / NODES);
            differences[k] = part.applyAsDouble(Segments.inside(from, to, from + half * (1 + nodes[k])));
        }
        Newton.fit(nodes, differences, 0);
        // A function that is nothing but rounding noise, such as 1 - sin² - cos², has no feature to resolve.
        double tolerance = Math.max(FIT * typical, 1e-15 * Math.min(1, 1 / (spacing * SAMPLES)) * SAMPLES / 1e4);
        for (int j = firstSampleAfter(from), last = firstSampleAfter(to); j < last; j++) {
            double x = (time(j) - from) / half - 1;
            if (Math.abs(x) < 1 - 1e-9
                    && !(Math.abs(Newton.value(nodes, differences, 0, x) - values[j]) <= tolerance)) {
                return false;
            }
        }
        return true;
    }

    /** Follows the larger difference down to neighbouring numbers: what is left there is a jump or a pole. */
    private void cutAtJump(DoubleUnaryOperator part, double from, double to) {
        double low = Segments.inside(from, to, from);
        double high = Segments.inside(from, to, to);
        double left = part.applyAsDouble(low);
        double right = part.applyAsDouble(high);
        for (int k = 0; k < 64 && Math.nextUp(low) < high; k++) {
            double middle = (low + high) / 2;
            double value = part.applyAsDouble(middle);
            if (!(Math.abs(value) < 1e6 * largest)) {
                throw refusal.apply("finite, but diverges", middle);
            }
            if (Math.abs(value - left) > Math.abs(right - value)) {
                high = middle;
                right = value;
            } else {
                low = middle;
                left = value;
            }
        }
        if (Math.abs(right - left) > FIT * typical) {
            cuts.add(high);
        }
    }

    private void cutAtSignChanges(double[] values, double from, double to) {
        double noise = Math.max(ROUNDING * typical, 1e-15 / (spacing * SAMPLES));
        double previous = Segments.inside(from, to, from);
        boolean negative = function.re(previous) < -noise;
        for (int j = firstSampleAfter(from), last = firstSampleAfter(to); j <= last; j++) {
            double value = j == last ? function.re(Segments.inside(from, to, to)) : values[j];
            double time = j == last ? Segments.inside(from, to, to) : time(j);
            if ((value < -noise) != negative) {
                boolean before = negative;
                double root = Bisection.firstTrue(t -> (function.re(t) < -noise) != before, previous, time);
                if (Math.min(root - from, to - root) > 1e-6 * spacing) {
                    cuts.add(root);
                }
                negative = !negative;
            }
            previous = time;
        }
    }
}
