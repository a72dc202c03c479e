package unravel.core.model.scalar;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import unravel.api.Coefficient;
import unravel.api.Complex;

/** Makes a {@link Coefficient} of a scalar. Equal scalars give one instance, and those of one shape share a function. */
public final class Coefficients {
    public final BreakPoints breakPoints;
    private final Formulas formulas;
    private final Map<String, Coefficient> made = new HashMap<>();

    public Coefficients(Formulas formulas) {
        this.formulas = formulas;
        this.breakPoints = new BreakPoints(formulas);
    }

    /** The shape as it should be evaluated; null stands for 1. One that depends on the state is left as it is. */
    public Scalar guarded(@Nullable Formula shape) {
        return Scalar.shaped(
                shape == null || shape.uses != Formula.TIME
                        ? shape
                        : new Guarded(shape, formulas.window(), breakPoints.of(List.of(shape))));
    }

    public Coefficient of(Scalar x) {
        Coefficient coefficient = made.get(x.key());
        if (coefficient == null) {
            if (x.shape == null) {
                coefficient = Coefficient.constant(x.scale);
            } else if (x.scale.re() == 1 && x.scale.im() == 0) {
                double[] times = breakPoints.of(List.of(x.shape));
                coefficient = function(x.shape, times)
                        .breakingAt(times)
                        .breakingAt(NarrowPulses.marks(x.shape, formulas.span(), times));
            } else {
                coefficient = Coefficient.constant(x.scale).times(of(Scalar.shaped(x.shape)));
            }
            made.put(x.key(), coefficient);
        }
        return coefficient;
    }

    private Coefficient function(Formula f, double[] times) {
        if (Formulas.isConjugate(f)) {
            return of(((Applied) f).argument).conjugate();
        }
        Guarded whole = new Guarded(f, formulas.window(), times);
        if (f.real) {
            return Coefficient.of(time -> whole.real(time, null));
        }
        // A complex formula is evaluated once for each part. Drives, envelope·exp(i·phase), are spared that.
        if (f instanceof Applied exp && exp.function == Elementary.EXP) {
            Scalar phase = exp.argument.times(new Complex(0, -1));
            if (phase.isReal() && whole.isPlain()) {
                return inParts(
                        time -> Math.cos(phase.real(time, null)), time -> Math.sin(phase.real(time, null)), whole);
            }
        }
        if (f instanceof Arithmetic.Plus sum && sum.a.isReal()) {
            Scalar imaginary = sum.b.times(new Complex(0, -1));
            if (imaginary.isReal() && whole.isPlain()) {
                return inParts(time -> sum.a.real(time, null), time -> imaginary.real(time, null), whole);
            }
        }
        if (f instanceof Arithmetic.Times product && isPhase(product.a) != isPhase(product.b)) {
            return of(product.a).times(of(product.b));
        }
        return Coefficient.of(
                time -> whole.at(time).re(), time -> whole.at(time).im());
    }

    /** The plain formulas of the two parts, with the whole behind them for where they fail. */
    private static Coefficient inParts(DoubleUnaryOperator re, DoubleUnaryOperator im, Guarded whole) {
        return Coefficient.of(
                time -> orElse(re.applyAsDouble(time), whole, time, true),
                time -> orElse(im.applyAsDouble(time), whole, time, false));
    }

    private static double orElse(double value, Guarded whole, double time, boolean real) {
        return Double.isFinite(value)
                ? value
                : real ? whole.at(time).re() : whole.at(time).im();
    }

    /** Whether this is exp(i·x) with a real x that is linear in t, and so always finite. */
    private static boolean isPhase(Scalar x) {
        return x.shape instanceof Applied exp
                && exp.function == Elementary.EXP
                && exp.argument.scale.re() == 0
                && exp.argument.shape instanceof Formula.Time;
    }
}
