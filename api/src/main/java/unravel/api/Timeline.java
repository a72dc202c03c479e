package unravel.api;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import unravel.api.equation.Generators;
import unravel.api.message.FaultyPart;
import unravel.api.message.FaultyPart.Kind;
import unravel.numerics.Figures;
import unravel.numerics.Rising;
import unravel.numerics.Segments;
import unravel.numerics.polynomial.CoefficientScan;

/**
 * A model's time span, cut into segments. Inside one, every coefficient is smooth and free of narrow features, and no
 * rate changes its sign. The cuts are the declared break points and what a scan at 1e-5 of the span finds.
 */
public final class Timeline {
    private static final double ROUNDING = 1e-11;

    private final double[] edges;
    final Segments segments;
    private final Map<Coefficient, CoefficientScan> scans;
    private final boolean[] negative;
    private final double rateScale;

    private Timeline(double[] edges, Map<Coefficient, CoefficientScan> scans, boolean[] negative, double rateScale) {
        this.edges = edges;
        this.segments = new Segments(edges);
        this.scans = scans;
        this.negative = negative;
        this.rateScale = rateScale;
    }

    static Timeline scan(double start, double end, Operator hamiltonian, List<Channel> channels) {
        Map<Coefficient, CoefficientScan> scans = new HashMap<>();
        Timeline bounds = new Timeline(new double[] {start, end}, scans, new boolean[1], 0);
        Map<Coefficient, Double> strengths = new LinkedHashMap<>();
        // Rates come first: their scan also cuts at changes of sign, and a function may be both a rate and a
        // coefficient.
        for (int a = 0; a < channels.size(); a++) {
            Channel channel = channels.get(a);
            if (!isPlain(channel.rate())) {
                String what = "the rate of channel " + (a + 1) + " (" + channel.name() + ")";
                FaultyPart.blaming(Kind.RATE, a, channel.name(), () -> bounds.scan(channel.rate(), what, true));
            }
        }
        for (int a = 0; a < channels.size(); a++) {
            Channel channel = channels.get(a);
            String what = "a coefficient in the operator of channel " + (a + 1) + " (" + channel.name() + ")";
            FaultyPart.blaming(Kind.OPERATOR, a, channel.name(), () -> bounds.scanTerms(channel.operator(), what));
            double norm = bounds.norm(channel.operator(), CoefficientScan::typical);
            strengths.merge(channel.rate(), Math.pow(norm, 2), Double::sum);
        }
        FaultyPart.blaming(
                Kind.HAMILTONIAN, 0, "", () -> bounds.scanTerms(hamiltonian, "a coefficient in the Hamiltonian"));
        double[] edges = merged(bounds.edges, scans.values().stream().flatMapToDouble(CoefficientScan::cuts));
        boolean[] negative = new boolean[edges.length - 1];
        double scale = 1 / (end - start);
        for (Map.Entry<Coefficient, Double> entry : strengths.entrySet()) {
            if (isPlain(entry.getKey())) {
                scale += entry.getKey().re(start) * entry.getValue();
                continue;
            }
            CoefficientScan scan = Objects.requireNonNull(scans.get(entry.getKey()));
            scale += scan.typical() * entry.getValue();
            // A rate that could not move 1e-13 of the population over the whole span is rounding noise.
            if (scan.largest() * (entry.getValue() > 0 ? entry.getValue() : 1) * (end - start) > 1e-13) {
                for (int k = 0; k < negative.length; k++) {
                    negative[k] |= scan.isNegative(edges[k], edges[k + 1]);
                }
            }
        }
        return new Timeline(edges, scans, negative, scale);
    }

    /** A positive constant, in which a scan would find nothing. Secular baths have up to d² such rates each. */
    private static boolean isPlain(Coefficient rate) {
        return rate.isConstant()
                && rate.isReal()
                && rate.re(0) > 0
                && Double.isFinite(rate.re(0))
                && rate.breakPoints().length == 0;
    }

    /** This timeline, cut also at these times and wherever the operator's coefficients need it. */
    public Timeline refined(Operator operator, double... times) {
        Timeline copy = new Timeline(edges, new HashMap<>(scans), negative, rateScale);
        copy.scanTerms(operator, "a coefficient in the strategy's operator");
        DoubleStream found = copy.scans.values().stream().flatMapToDouble(CoefficientScan::cuts);
        double[] finer = merged(edges, DoubleStream.concat(Arrays.stream(times), found));
        boolean[] signs = new boolean[finer.length - 1];
        for (int k = 0; k < signs.length; k++) {
            signs[k] = negative[segmentAt((finer[k] + finer[k + 1]) / 2)];
        }
        return new Timeline(finer, copy.scans, signs, rateScale);
    }

    public int segments() {
        return edges.length - 1;
    }

    /** The start of a segment; {@code edge(segments())} is the end of the span. */
    public double edge(int segment) {
        return edges[segment];
    }

    /** The segment that holds this time, or begins at it. */
    public int segmentAt(double time) {
        return Rising.interval(edges, time);
    }

    /** The nearest time strictly inside the segment, so that a coefficient that jumps at an edge is read on this side. */
    public double inside(int segment, double time) {
        return segments.inside(segment, time);
    }

    /** At least this many times, evenly spread, and at least five in every segment with both its ends. */
    public double[] samples(int count) {
        DoubleStream.Builder times = DoubleStream.builder();
        for (int k = 0; k < segments(); k++) {
            double length = edges[k + 1] - edges[k];
            int parts = Math.max(4, (int) Math.ceil(count * length / (edges[segments()] - edges[0])));
            for (int j = 0; j <= parts; j++) {
                times.add(inside(k, edges[k] + length * j / parts));
            }
        }
        return times.build().toArray();
    }

    /** Whether some γₐ is negative, beyond rounding, in this segment. */
    public boolean hasNegativeRate(int segment) {
        return negative[segment];
    }

    /** Whether some γₐ is ever negative. */
    public boolean hasNegativeRate() {
        return IntStream.range(0, segments()).anyMatch(this::hasNegativeRate);
    }

    /** A jump rate above minus this is not negative: 1e-11 of 1/span + Σ|γₐ|‖Lₐ‖², with means over time. */
    public double rateNoise() {
        return ROUNDING * rateScale;
    }

    /** An upper estimate of ‖A(t)‖ over the span. */
    public double normBound(Operator operator) {
        return norm(operator, CoefficientScan::largest);
    }

    private double norm(Operator operator, ToDoubleFunction<CoefficientScan> size) {
        double sum = 0;
        for (Operator.Term term : operator.terms()) {
            CoefficientScan scan = scans.get(term.coefficient());
            double largest = scan != null
                    ? size.applyAsDouble(scan)
                    : Arrays.stream(samples(64))
                            .map(time -> term.coefficient().at(time).abs())
                            .max()
                            .orElse(0);
            sum += largest * term.matrix().normBound();
        }
        return sum;
    }

    private void scanTerms(Operator operator, String what) {
        operator.terms().forEach(term -> scan(term.coefficient(), what, false));
    }

    private void scan(Coefficient function, String what, boolean rate) {
        double start = edges[0];
        double end = edges[segments()];
        BiFunction<String, Double, RuntimeException> refusal =
                (rule, time) -> new InvalidInputException(what + " must be " + rule
                        + (rule.equals(CoefficientScan.REAL)
                                ? ", but is " + function.at(time) + " at t = " + Figures.brief(time)
                                        + ". A level shift belongs in the Hamiltonian"
                                : " at t = " + Figures.brief(time)
                                        + ". Remove the singularity, or choose times that avoid it"));
        scans.computeIfAbsent(
                function,
                f -> new CoefficientScan(Generators.of(f), Segments.cut(start, end, f.breakPoints()), rate, refusal));
    }

    /** The edges with the cuts that lie between them, less those that rounding cannot tell from a neighbour. */
    private static double[] merged(double[] edges, DoubleStream cuts) {
        double end = edges[edges.length - 1];
        DoubleStream.Builder kept = DoubleStream.builder().add(edges[0]);
        double last = edges[0];
        for (double cut :
                DoubleStream.concat(Arrays.stream(edges), cuts).sorted().toArray()) {
            if (cut - last > 8 * Math.ulp(cut) && end - cut > 8 * Math.ulp(cut)) {
                kept.add(cut);
                last = cut;
            }
        }
        return kept.add(end).build().toArray();
    }
}
