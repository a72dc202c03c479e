package unravel.core.model.scalar;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import unravel.api.Complex;
import unravel.numerics.Bisection;
import unravel.numerics.Rising;

/**
 * Finds smooth pulses that could fall between evenly spaced samples and have no tails to show them: a Gaussian, a sech,
 * a difference of two tanh. A flank is where the argument of such a function runs steeply through the value at which the
 * function sets in. Bounds on the argument find every flank, and two that lie closer than the samples make a pulse.
 */
final class NarrowPulses {
    /** The spacing of a timeline's samples, as a share of the span. */
    private static final double RESOLUTION = 1e-5;

    /** Beyond this argument an exponential tail has all but ended. */
    private static final double TAIL = 10;

    /** A flank's argument changes by at least this between two samples. */
    private static final double STEEP = 5;

    /** Bounds that are still infinite on this share of the span are taken to be unknown. */
    private static final double UNKNOWN = 1.0 / 64;

    private static final int MOST_PARTS = 400_000;

    private final RealRange span;
    private final double length;
    private final double spacing;
    private final DoubleStream.Builder flanks = DoubleStream.builder();
    private int parts;

    private NarrowPulses(RealRange span, double resolution) {
        this.length = span.high() - span.low();
        this.span = span;
        this.spacing = resolution * length;
    }

    /** The pulses of this formula that are shorter than this share of the span, each from flank to flank. */
    static List<RealRange> of(Formula formula, RealRange span, double resolution) {
        NarrowPulses search = new NarrowPulses(span, resolution);
        for (Formula part : Formula.withParts(List.of(formula))) {
            if (part instanceof Applied applied && applied.uses == Formula.TIME) {
                search.addFlanks(applied.function, applied.argument);
            } else if (part instanceof Arithmetic.Power power
                    && power.uses == Formula.TIME
                    && power.a.shape == null
                    && !power.a.isZero()) {
                search.addFlanks(Elementary.EXP, power.b.times(ComplexMath.log(power.a.scale)));
            }
        }
        double[] flanks = Rising.distinct(search.flanks.build());
        return IntStream.range(1, flanks.length)
                .filter(k -> flanks[k] - flanks[k - 1] < search.spacing)
                .mapToObj(k -> new RealRange(flanks[k - 1], flanks[k]))
                .toList();
    }

    /** The times at which integration must stop to meet each pulse that a timeline could miss, and its tails. */
    static double[] marks(Formula formula, RealRange span, double[] breakPoints) {
        return of(formula, span, RESOLUTION).stream()
                .filter(pulse -> !isEnclosed(pulse, breakPoints))
                .flatMapToDouble(pulse -> DoubleStream.of(0, 0.5, 4)
                        .map(widths -> widths * (pulse.high() - pulse.low()))
                        .flatMap(margin -> DoubleStream.of(pulse.low() - margin, pulse.high() + margin)))
                .filter(span::holds)
                .toArray();
    }

    /** Whether break points already lie close on both sides of its centre. */
    private static boolean isEnclosed(RealRange pulse, double[] breakPoints) {
        double width = pulse.high() - pulse.low();
        int next = Rising.countUpTo(breakPoints, pulse.low() + width / 2);
        return next > 0
                && next < breakPoints.length
                && breakPoints[next - 1] >= pulse.low() - width
                && breakPoints[next] <= pulse.high() + width;
    }

    private void addFlanks(Elementary function, Scalar argument) {
        double[] levels = switch (function) {
            case EXP -> new double[] {-TAIL};
            case COSH -> new double[] {-TAIL, TAIL};
            case TANH, ERF, ERFC -> new double[] {0};
            default -> new double[0];
        };
        for (double level : levels) {
            parts = 0;
            search(realPart(argument), level, span.low(), span.high());
        }
    }

    /** Re x, less any term of x that is a complex formula. It is the envelope's exponent in exp(−t² + iωt). */
    private static Scalar realPart(Scalar x) {
        if (x.shape == null || x.shape.real) {
            return new Scalar(Complex.of(x.scale.re()), x.shape);
        }
        return x.shape instanceof Arithmetic.Plus sum
                ? Scalar.shaped(new Arithmetic.Plus(realPart(sum.a.times(x.scale)), realPart(sum.b.times(x.scale))))
                : Scalar.ZERO;
    }

    private void search(Scalar argument, double level, double from, double to) {
        RealRange values = argument.bounds(from, to, null);
        double change = values.high() - values.low();
        if (!values.holds(level) || ++parts > MOST_PARTS) {
            return;
        }
        double middle = from + (to - from) / 2;
        if (change < STEEP) {
            boolean above = argument.real(to, null) > level;
            if (to - from < spacing && (argument.real(from, null) > level) != above) {
                flanks.add(Bisection.firstTrue(time -> (argument.real(time, null) > level) == above, from, to));
            }
        } else if (to - from > (Double.isFinite(change) ? 0 : UNKNOWN * length) && middle > from && middle < to) {
            search(argument, level, from, middle);
            search(argument, level, middle, to);
        }
    }
}
