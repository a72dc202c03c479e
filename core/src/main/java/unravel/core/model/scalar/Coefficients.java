package unravel.core.model.scalar;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import unravel.api.Coefficient;
import unravel.api.Complex;

/** Makes a {@link Coefficient} of a scalar. Equal scalars give one instance, and those of one shape share a function. */
public final class Coefficients {
    public final BreakPoints breakPoints;
    private final Map<String, Coefficient> made = new HashMap<>();

    public Coefficients(Formulas formulas) {
        this.breakPoints = new BreakPoints(formulas);
    }

    public Coefficient of(Scalar x) {
        Coefficient coefficient = made.get(x.key());
        if (coefficient == null) {
            if (x.shape == null) {
                coefficient = Coefficient.constant(x.scale);
            } else if (x.scale.re() == 1 && x.scale.im() == 0) {
                coefficient = function(x.shape).breakingAt(breakPoints.of(List.of(x.shape)));
            } else {
                coefficient = Coefficient.constant(x.scale).times(of(Scalar.shaped(x.shape)));
            }
            made.put(x.key(), coefficient);
        }
        return coefficient;
    }

    private Coefficient function(Formula f) {
        if (f.real) {
            return Coefficient.of(time -> f.real(time, null));
        }
        if (Formulas.isConjugate(f)) {
            return of(((Applied) f).argument).conjugate();
        }
        // A complex formula is evaluated once for each part. Drives, envelope·exp(i·phase), are spared that.
        if (f instanceof Applied exp && exp.function == Elementary.EXP) {
            Scalar phase = exp.argument.times(new Complex(0, -1));
            if (phase.isReal()) {
                return Coefficient.of(
                        time -> Math.cos(phase.real(time, null)), time -> Math.sin(phase.real(time, null)));
            }
        }
        if (f instanceof Arithmetic.Plus sum && sum.a.isReal()) {
            Scalar imaginary = sum.b.times(new Complex(0, -1));
            if (imaginary.isReal()) {
                return Coefficient.of(time -> sum.a.real(time, null), time -> imaginary.real(time, null));
            }
        }
        if (f instanceof Arithmetic.Times product && isPhase(product.a) != isPhase(product.b)) {
            return of(product.a).times(of(product.b));
        }
        return Coefficient.of(
                time -> f.complex(time, null).re(),
                time -> f.complex(time, null).im());
    }

    /** Whether this is exp(i·x) with a real x that is linear in t, and so always finite. */
    private static boolean isPhase(Scalar x) {
        return x.shape instanceof Applied exp
                && exp.function == Elementary.EXP
                && exp.argument.scale.re() == 0
                && exp.argument.shape instanceof Formula.Time;
    }
}
