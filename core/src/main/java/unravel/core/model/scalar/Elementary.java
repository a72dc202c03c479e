package unravel.core.model.scalar;

import java.util.Locale;
import org.hipparchus.special.Erf;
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
    STEP;

    public static @Nullable Elementary named(String name) {
        for (Elementary function : values()) {
            if (function.name().toLowerCase(Locale.ROOT).equals(name)) {
                return function;
            }
        }
        return null;
    }

    public boolean needsRealArgument() {
        return this == STEP || this == ERF;
    }

    boolean isAlwaysReal() {
        return this == ABS || this == RE || this == IM;
    }

    /** Whether a negative argument gives a complex value. */
    boolean hasBranchCut() {
        return this == LOG || this == SQRT;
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
            case CONJ, RE -> x;
            case IM -> 0;
            case STEP -> x >= 0 ? 1 : x < 0 ? 0 : Double.NaN;
        };
    }

    public Complex of(Complex z) {
        double x = z.re();
        double y = z.im();
        if (y == 0 && !(hasBranchCut() && x < 0)) {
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
            case ERF, STEP -> Complex.of(Double.NaN);
        };
    }

    public Interval of(Interval x) {
        Interval ends = Interval.between(of(x.low()), of(x.high()));
        return switch (this) {
            case SIN, COS -> {
                double peak = this == SIN ? Math.PI / 2 : 0;
                yield new Interval(
                        x.meets(peak + Math.PI, 2 * Math.PI) ? -1 : ends.low(),
                        x.meets(peak, 2 * Math.PI) ? 1 : ends.high());
            }
            case TAN -> x.meets(Math.PI / 2, Math.PI) ? Interval.ALL : ends;
            case ABS, COSH -> x.holds(0) ? new Interval(of(0), ends.high()) : ends;
            default -> ends;
        };
    }
}
