package unravel.core.model.scalar;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import unravel.api.Coefficient;
import unravel.api.Complex;
import unravel.api.InvalidInputException;
import unravel.core.model.source.Limits;
import unravel.core.model.source.Place;

/** The algebra of scalars. It folds constants, and keeps one instance of every formula that it makes. */
public final class Formulas {
    private static final Complex MINUS = Complex.of(-1);

    private final Map<List<Object>, Formula> known = new HashMap<>();

    private @Nullable RealRange span;

    /** For functions of frequency, the part of the span in which a run has its frequencies, roughly. */
    private @Nullable RealRange window;

    /** The algebra of functions of frequency, for a model that runs over these times. */
    public static Formulas ofFrequency(RealRange times, boolean positive) {
        Formulas formulas = new Formulas();
        double typical = 100 / (times.high() - times.low());
        formulas.window = new RealRange(positive ? 0 : -typical, typical);
        formulas.span = formulas.window.times(0x1p64);
        return formulas;
    }

    public boolean isOfFrequency() {
        return window != null;
    }

    /** The part of the span in which formulas are mostly read. */
    RealRange window() {
        return window == null ? span() : window;
    }

    /** The time, or the frequency. */
    public Scalar variable() {
        return of(new Formula.Time());
    }

    /** The function in the file of this name, read at the real x. It has a real part, and perhaps an imaginary one. */
    public Scalar table(String name, List<Spline> parts, Scalar x, Place place) {
        Scalar real = spline(name, parts.get(0), x, place);
        return parts.size() == 1
                ? real
                : plus(real, spline(name, parts.get(1), x, place).times(Complex.I));
    }

    private Scalar spline(String name, Spline rows, Scalar x, Place place) {
        Tabulated table = new Tabulated(name, rows, x, isOfFrequency(), place);
        if (x.shape == null) {
            return Scalar.of(table.real(0, null));
        }
        if (table.isReadAtTheVariable()) {
            // Reading both ends refuses a table that is too short now, and not in the middle of a run.
            table.real(span().low(), null);
            table.real(span().high(), null);
        }
        return of(table);
    }

    /** A function of time that is known only by its values. */
    public Scalar given(Coefficient f) {
        if (f.isConstant()) {
            return Scalar.of(f.at(0));
        }
        Scalar real = of(new Given(f, false));
        return f.isReal() ? real : plus(real, of(new Given(f, true)).times(Complex.I));
    }

    /** Sets the model's times. Before that, only constants can be made. */
    public void span(double start, double end) {
        span = new RealRange(start, end);
    }

    public RealRange span() {
        if (span == null) {
            throw new InvalidInputException(
                    "'dims' and 'times' must be constant, but they depend on this function of t");
        }
        return span;
    }

    /** The one instance of this formula. */
    public Scalar of(Formula formula) {
        span();
        List<Object> key = new ArrayList<>(List.of(formula.getClass(), formula.variety));
        for (Scalar part : formula.parts) {
            key.add(part.key());
        }
        if (Math.max(formula.size, known.size()) > Limits.FORMULA_OPERATIONS || formula.depth > Limits.FORMULA_DEPTH) {
            throw new InvalidInputException(
                    "functions of t may have at most " + Limits.FORMULA_OPERATIONS + " operations, nested "
                            + Limits.FORMULA_DEPTH + " deep, with every name written out. Use a table()");
        }
        formula.id = known.size();
        Formula first = known.putIfAbsent(key, formula);
        return Scalar.shaped(first == null ? formula : first);
    }

    public Scalar plus(Scalar a, Scalar b) {
        if (a.rank() == b.rank()) {
            return scaled(a.constant.plus(b.constant), a.shape);
        }
        if (a.rank() > b.rank()) {
            return plus(b, a);
        }
        return a.isZero() ? b : of(new Arithmetic.Plus(a, b));
    }

    public Scalar times(Scalar a, Scalar b) {
        if (a.rank() > b.rank()) {
            return times(b, a);
        }
        if (a.shape == null) {
            return scaled(b.constant.times(a.constant), b.shape);
        }
        Scalar x = Scalar.shaped(a.shape);
        Scalar shape;
        if (a.rank() == b.rank()) {
            shape = power(x, Scalar.of(2));
        } else if (isConjugate(b.shape) && ((Applied) Objects.requireNonNull(b.shape)).argument.rank() == a.rank()) {
            shape = power(apply(Elementary.ABS, x), Scalar.of(2));
        } else {
            shape = of(new Arithmetic.Times(x, Scalar.shaped(b.shape)));
        }
        return scaled(shape.constant.times(a.constant.times(b.constant)), shape.shape);
    }

    /** A factor beyond the range of doubles moves into the formula, where it may meet its opposite. */
    private Scalar scaled(Constant factor, @Nullable Formula shape) {
        boolean lost = shape != null
                && (!ComplexMath.isFinite(factor.value)
                        || (factor.underflows()
                                && (overflows(shape, span().low()) || overflows(shape, span().high()))));
        return lost
                ? of(new Arithmetic.Times(new Scalar(factor, null), Scalar.shaped(shape)))
                : new Scalar(factor, shape);
    }

    private boolean overflows(Formula shape, double time) {
        return !isOfFrequency() && shape.enclose(Ball.of(time, 0, 0, 0), time).exponent() > 0;
    }

    public Scalar besselJ(double order, Scalar x) {
        if (x.shape == null) {
            return new Scalar(x.constant.besselJ(order), null);
        }
        return of(new Bessel(order, x, order == Math.rint(order) ? x.isReal() : isNeverNegative(x)));
    }

    public Scalar over(Scalar a, Scalar b) {
        if (b.isZero() && !b.constant.underflows() && !b.constant.mayHaveCancelled()) {
            throw new InvalidInputException("a divisor must not be 0, but this one is");
        }
        Formula shape = b.shape == null || a.isZero()
                ? a.shape
                : of(new Arithmetic.Over(Scalar.shaped(a.shape), Scalar.shaped(b.shape))).shape;
        return scaled(a.constant.over(b.constant), shape);
    }

    public Scalar power(Scalar base, Scalar exponent) {
        if (base.shape == null && exponent.shape == null) {
            return new Scalar(base.constant.power(exponent.constant), null);
        }
        if (exponent.isZero() || exponent.key().equals(Scalar.ONE.key())) {
            return exponent.isZero() ? Scalar.ONE : base;
        }
        return of(new Arithmetic.Power(base, exponent, isNeverNegative(base)));
    }

    /** Both must be real. */
    public Scalar max(Scalar a, Scalar b) {
        if (a.shape == null && b.shape == null) {
            return a.scale.re() >= b.scale.re() ? a : b;
        }
        return a.rank() > b.rank() ? max(b, a) : of(new Arithmetic.Max(a, b));
    }

    /** Both must be real. */
    public Scalar min(Scalar a, Scalar b) {
        return max(a.times(MINUS), b.times(MINUS)).times(MINUS);
    }

    public Scalar apply(Elementary function, Scalar x) {
        if (x.shape == null) {
            return new Scalar(x.constant.apply(function), null);
        }
        if (function == Elementary.CONJ) {
            return new Scalar(x.scale.im() == 0 ? x.constant : x.constant.apply(function), conjugate(x.shape));
        }
        if (x.shape.real && (function == Elementary.RE || function == Elementary.IM)) {
            return new Scalar(x.constant.apply(function), x.shape);
        }
        boolean real = function.isAlwaysReal() || staysWithin(x, function.domain());
        return of(new Applied(function, x, real));
    }

    /** The scalar as a real one. If it is not, the error comes now for a constant, and otherwise on evaluation. */
    public Scalar real(Scalar x, Place place) {
        if (x.isReal()) {
            return x;
        }
        if (x.shape != null) {
            return of(new Applied.CheckedReal(x, isOfFrequency() ? "w" : "t", place));
        }
        if (!ComplexMath.isNearlyReal(x.scale)) {
            throw place.error("this must be real, but is " + x.scale + ". Take re(), im() or abs() of it");
        }
        return Scalar.of(x.scale.re());
    }

    /** The conjugate of a shape; null stands for 1. */
    @Nullable
    public Formula conjugate(@Nullable Formula shape) {
        if (shape == null || shape.real) {
            return shape;
        }
        return isConjugate(shape)
                ? ((Applied) shape).argument.shape
                : of(new Applied(Elementary.CONJ, Scalar.shaped(shape), false)).shape;
    }

    static boolean isConjugate(@Nullable Formula shape) {
        return shape instanceof Applied applied && applied.function == Elementary.CONJ;
    }

    private boolean isNeverNegative(Scalar x) {
        return staysWithin(x, Elementary.SQRT.domain());
    }

    private boolean staysWithin(Scalar x, RealRange domain) {
        if (!x.isReal() || domain.equals(RealRange.ALL)) {
            return x.isReal();
        }
        RealRange values = x.bounds(span().low(), span().high(), null);
        return domain.holds(values.low()) && domain.holds(values.high());
    }
}
