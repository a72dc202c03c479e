package unravel.core.model.scalar;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.hipparchus.special.Erf;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import unravel.api.Complex;

/** The functions of one number: on the real line, in the complex plane, and on intervals. */
public enum Elementary {
    SIN,
    COS,
    TAN,
    SINH,
    COSH,
    TANH,
    EXP,
    LOG,
    SQRT,
    ABS,
    ERF,
    CONJ,
    RE,
    IM,
    STEP,
    ASIN,
    ACOS,
    ATAN,
    ASINH,
    ACOSH,
    ATANH,
    EXPM1,
    ERFC,
    SINC,
    GAMMA,
    ARG,
    FLOOR;

    private static final Map<String, Elementary> BY_NAME = Arrays.stream(values())
            .collect(Collectors.toMap(function -> function.name().toLowerCase(Locale.ROOT), function -> function));

    public static @Nullable Elementary named(String name) {
        return BY_NAME.get(name);
    }

    public boolean isStaircase() {
        return this == STEP || this == FLOOR;
    }

    boolean isAlwaysReal() {
        return this == ABS || this == RE || this == IM || this == ARG;
    }

    /** The real arguments that give a real value. */
    RealRange domain() {
        return switch (this) {
            case LOG, SQRT -> new RealRange(0, Double.POSITIVE_INFINITY);
            case ACOSH -> new RealRange(1, Double.POSITIVE_INFINITY);
            case ASIN, ACOS, ATANH -> new RealRange(-1, 1);
            default -> RealRange.ALL;
        };
    }

    /** How far z lies from a pole or a branch point, at least. */
    double distanceToSingularity(Complex z) {
        double x = Math.abs(z.re());
        double y = Math.abs(z.im());
        return switch (this) {
            case TAN -> Math.hypot(x % Math.PI - Math.PI / 2, y);
            case TANH -> Math.hypot(x, y % Math.PI - Math.PI / 2);
            case ASIN, ACOS, ACOSH, ATANH -> Math.hypot(x - 1, y);
            case ATAN, ASINH -> Math.hypot(x, y - 1);
            case GAMMA -> Math.hypot(z.re() - Math.min(0, Math.rint(z.re())), y);
            default -> Double.POSITIVE_INFINITY;
        };
    }

    /** Whether it stays finite at those points. */
    boolean isContinuous() {
        return this == ASIN || this == ACOS || this == ACOSH;
    }

    public double of(double x) {
        return switch (this) {
            case SIN -> Math.sin(x);
            case COS -> Math.cos(x);
            case TAN -> Math.tan(x);
            case SINH -> Math.sinh(x);
            case COSH -> Math.cosh(x);
            case TANH -> Math.tanh(x);
            case EXP -> Math.exp(x);
            case LOG -> Math.log(x);
            case SQRT -> Math.sqrt(x);
            case ABS -> Math.abs(x);
            case ERF -> Math.abs(x) > 6 ? Math.signum(x) : Erf.erf(x);
            case ASIN -> Math.asin(x);
            case ACOS -> Math.acos(x);
            case ATAN -> Math.atan(x);
            case ASINH -> FastMath.asinh(x);
            case ACOSH -> FastMath.acosh(x);
            case ATANH -> FastMath.atanh(x);
            case EXPM1 -> Math.expm1(x);
            case ERFC -> x > 27 ? 0 : x < -6 ? 2 : Double.isNaN(x) ? x : Erf.erfc(x);
            case SINC -> x == 0 ? 1 : Math.sin(x) / x;
            case GAMMA -> Special.gamma(x);
            case ARG -> Math.atan2(0, x + 0.0);
            // The rounding of 0.3/0.1 is forgiven.
            case FLOOR -> x == Math.rint(x) ? x : Math.floor(x + 2 * Math.ulp(x));
            case CONJ, RE -> x;
            case IM -> 0;
            case STEP -> x >= 0 ? 1 : x < 0 ? 0 : Double.NaN;
        };
    }

    public Complex of(Complex z) {
        double x = z.re();
        double y = z.im();
        if (y == 0 && (domain().holds(x) || Double.isNaN(x))) {
            return Complex.of(of(x));
        }
        return switch (this) {
            case SIN -> new Complex(Math.sin(x) * Math.cosh(y), Math.cos(x) * Math.sinh(y));
            case COS -> new Complex(Math.cos(x) * Math.cosh(y), -Math.sin(x) * Math.sinh(y));
            case TAN -> ComplexMath.tanh(z.times(Complex.I)).times(new Complex(0, -1));
            case SINH -> new Complex(Math.sinh(x) * Math.cos(y), Math.cosh(x) * Math.sin(y));
            case COSH -> new Complex(Math.cosh(x) * Math.cos(y), Math.sinh(x) * Math.sin(y));
            case TANH -> ComplexMath.tanh(z);
            case EXP -> ComplexMath.exp(z);
            case LOG -> ComplexMath.log(z);
            case SQRT -> ComplexMath.sqrt(z);
            case ABS -> Complex.of(z.abs());
            case CONJ -> z.conjugate();
            case RE -> Complex.of(x);
            case IM -> Complex.of(y);
            case ARG -> Complex.of(Math.atan2(y, x));
            case ASIN, ACOS, ATAN, ASINH, ACOSH, ATANH -> ComplexMath.inverse(this, z);
            case EXPM1 ->
                new Complex(Math.expm1(x) * Math.cos(y) - 2 * Math.pow(Math.sin(y / 2), 2), Math.exp(x) * Math.sin(y));
            case SINC -> ComplexMath.over(SIN.of(z), z);
            case ERF -> Special.erf(z);
            case ERFC -> Special.erfc(z);
            case GAMMA, STEP, FLOOR -> Complex.of(Double.NaN);
        };
    }

    public RealRange of(RealRange x) {
        RealRange ends = RealRange.between(of(x.low()), of(x.high()));
        return switch (this) {
            case SIN, COS -> {
                double peak = this == SIN ? Math.PI / 2 : 0;
                yield new RealRange(
                        x.meets(peak + Math.PI, 2 * Math.PI) ? -1 : ends.low(),
                        x.meets(peak, 2 * Math.PI) ? 1 : ends.high());
            }
            case SINC ->
                x.abs().high() <= Math.PI
                        ? ends.hull(x.holds(0) ? new RealRange(1, 1) : ends)
                        : x.holds(0) ? new RealRange(-0.22, 1) : SIN.of(x).over(x);
            case GAMMA ->
                x.low() <= 0
                        ? RealRange.ALL
                        : x.low() < 1.5 && x.high() > 1.4 ? new RealRange(0.88, ends.high()) : ends;
            case TAN -> x.meets(Math.PI / 2, Math.PI) ? RealRange.ALL : ends;
            case ABS, COSH -> x.holds(0) ? new RealRange(of(0), ends.high()) : ends;
            default -> ends;
        };
    }
}
