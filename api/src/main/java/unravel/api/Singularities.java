package unravel.api;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.hipparchus.analysis.integration.RombergIntegrator;
import org.hipparchus.exception.MathRuntimeException;
import unravel.api.equation.Equation;
import unravel.numerics.Segments;

/**
 * Makes a coefficient such as 1/√t finite. Close to an end of the span or a break point at which it is infinite, it is
 * replaced by its means over steps that halve towards that point. Its integral stays the same, and the steps are too
 * short for the order of events in one to matter. A singularity with no integral is left for the scan to refuse.
 */
final class Singularities {
    /** The widest step, as a share of the span. */
    private static final double STEP = 0x1p-17;

    private static final int HALVINGS = 23;

    /** Closer to a singularity than this many roundings of the time, a power law is assumed. */
    private static final double ROUNDINGS = 0x1p22;

    private final double start;
    private final double end;
    private final Map<List<Object>, Coefficient> made = new HashMap<>();

    Singularities(double start, double end) {
        this.start = start;
        this.end = end;
    }

    Equation averaged(Equation stated) {
        return new Equation(
                averaged(stated.hamiltonian(), false),
                stated.channels().stream()
                        .map(c -> new Channel(c.name(), averaged(c.operator(), true), averaged(c.rate(), false)))
                        .toList(),
                stated.crossTerms().stream()
                        .map(c -> new CrossTerm(
                                c.name(),
                                averaged(c.operator(), false),
                                averaged(c.with(), false),
                                averaged(c.rate(), false)))
                        .toList());
    }

    private Operator averaged(Operator operator, boolean squared) {
        if (operator.terms().stream()
                .allMatch(term -> averaged(term.coefficient(), squared).equals(term.coefficient()))) {
            return operator;
        }
        return Operator.sum(
                operator.dimension(),
                operator.terms().stream()
                        .map(term -> Operator.of(term.matrix()).times(averaged(term.coefficient(), squared)))
                        .toList());
    }

    /** A jump operator enters the equation twice, so there it is the integral of |f|² that must stay. */
    private Coefficient averaged(Coefficient f, boolean squared) {
        return f.isConstant()
                ? f
                : made.computeIfAbsent(List.of(f, squared), key -> {
                    try {
                        return withSteps(f, squared);
                    } catch (MathRuntimeException noIntegral) {
                        return f;
                    }
                });
    }

    private Coefficient withSteps(Coefficient f, boolean squared) {
        double[] edges = Segments.cut(start, end, f.breakPoints()).edges();
        // Each step's value, from its start on. Where f itself holds again, there is none.
        TreeMap<Double, Optional<Complex>> steps = new TreeMap<>();
        DoubleStream.Builder cuts = DoubleStream.builder();
        for (int k = 0; k < edges.length; k++) {
            if (!Double.isFinite(f.at(edges[k]).abs())) {
                if (k > 0) {
                    new Side(f, edges[k], -1, squared, end - start).add(edges[k] - edges[k - 1], steps, cuts);
                }
                if (k < edges.length - 1) {
                    new Side(f, edges[k], 1, squared, end - start).add(edges[k + 1] - edges[k], steps, cuts);
                }
            }
        }
        if (steps.isEmpty()
                || steps.values().stream().flatMap(Optional::stream).anyMatch(z -> !Double.isFinite(z.abs()))) {
            return f;
        }
        DoubleFunction<Complex> stepped = time -> {
            Map.Entry<Double, Optional<Complex>> step = steps.floorEntry(Math.min(time, Math.nextDown(end)) + 0.0);
            return step == null || step.getValue().isEmpty()
                    ? f.at(time)
                    : step.getValue().get();
        };
        DoubleUnaryOperator re = time -> stepped.apply(time).re();
        return (f.isReal()
                        ? Coefficient.of(re)
                        : Coefficient.of(re, time -> stepped.apply(time).im()))
                .breakingAt(f.breakPoints())
                .breakingAt(cuts.build().toArray());
    }

    /** The times point + direction·x, for x > 0. Every x is a short binary number, so that the sum is not rounded. */
    private record Side(Coefficient f, double point, int direction, boolean squared, double span) {

        void add(double room, Map<Double, Optional<Complex>> steps, DoubleStream.Builder cuts) {
            // Far from t = 0 the rounding of t makes f noisy further out, so the steps reach further.
            double widest = powerOfTwo(STEP * span);
            double outer =
                    powerOfTwo(Math.min(room / 4, widest * Math.max(1, Math.min(512, 64 * Math.abs(point) / span))));
            double inner = Math.min(outer, Math.max(Math.scalb(outer, -HALVINGS), ROUNDINGS * Math.ulp(point)));
            for (double from = 0, to = inner; from < outer; from = to, to += Math.min(to, Math.max(widest, inner))) {
                Complex mean = mean(from, to);
                steps.put(Math.min(time(from), time(to)) + 0.0, Optional.of(mean));
                if (!Double.isFinite(mean.abs())) {
                    return;
                }
                steps.putIfAbsent(Math.max(time(from), time(to)) + 0.0, Optional.empty());
                cuts.add(time(to));
            }
            for (double x = 2 * outer; x < room / 4; x *= 2) {
                cuts.add(time(x));
            }
        }

        private Complex mean(double from, double to) {
            Complex mean = new Complex(
                            integral(Complex::re, from, to), f.isReal() ? 0 : integral(Complex::im, from, to))
                    .times(1 / (to - from));
            return squared && mean.abs() > 0
                    ? mean.times(Math.sqrt(integral(Complex::absSquared, from, to) / (to - from)) / mean.abs())
                    : mean;
        }

        /** From 0, it is summed over octaves, and what lies beyond the last is a geometric series. */
        private double integral(ToDoubleFunction<Complex> part, double from, double to) {
            if (from > 0) {
                double size = Math.abs(part.applyAsDouble(
                        Complex.of(1).plus(Complex.I).times(f.at(time(from)).abs())));
                return new RombergIntegrator(1e-10, 1e-11 * size * (to - from), 3, 12)
                        .integrate(Integer.MAX_VALUE, x -> part.applyAsDouble(f.at(time(x))), from, to);
            }
            double floor = Math.max(ROUNDINGS * Math.ulp(point), 0x1p-100 * to);
            double before = integral(part, to, 2 * to);
            double last = integral(part, to / 2, to);
            double sum = last;
            for (double x = to / 2; x > floor && Math.abs(last) > 1e-12 * Math.abs(sum); x /= 2) {
                double earlier = last / before;
                before = last;
                last = integral(part, x / 2, x);
                sum += last;
                if (Math.abs(last / before - earlier) < 1e-9) {
                    break;
                }
            }
            double ratio = last == 0 ? 0 : last / before;
            return Math.abs(ratio) < 0.999 ? sum + last * ratio / (1 - ratio) : Double.NaN;
        }

        private double time(double x) {
            return point + direction * x;
        }
    }

    private static double powerOfTwo(double x) {
        return Math.scalb(1.0, Math.getExponent(x));
    }
}
