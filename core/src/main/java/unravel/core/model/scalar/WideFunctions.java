package unravel.core.model.scalar;

import org.apfloat.Apcomplex;
import org.apfloat.FixedPrecisionApcomplexHelper;
import unravel.api.Complex;

/** The {@link Elementary} functions to many digits. */
final class WideFunctions {
    private WideFunctions() {}

    static Apcomplex of(Elementary f, Apcomplex z, FixedPrecisionApcomplexHelper math) {
        return switch (f) {
            case SIN -> math.sin(z);
            case COS -> math.cos(z);
            case TAN -> math.tan(z);
            case SINH -> math.sinh(z);
            case COSH -> math.cosh(z);
            case TANH -> math.tanh(z);
            case ASIN -> onSideOfDoubles(f, z, math.asin(z));
            case ACOS -> onSideOfDoubles(f, z, math.acos(z));
            case ATAN -> onSideOfDoubles(f, z, math.atan(z));
            case ASINH -> onSideOfDoubles(f, z, math.asinh(z));
            case ACOSH -> onSideOfDoubles(f, z, math.acosh(z));
            case ATANH -> onSideOfDoubles(f, z, math.atanh(z));
            case EXP -> math.exp(z);
            case LOG -> math.log(z);
            case SQRT -> math.sqrt(z);
            case ERF -> math.erf(z);
            case ERFC -> math.erfc(z);
            case GAMMA -> math.gamma(z);
            case ABS -> math.abs(z);
            case CONJ -> z.conj();
            case RE -> z.real();
            case IM -> z.imag();
            case EXPM1, SINC, ARG, STEP, FLOOR -> throw new IllegalArgumentException(f + " is made of other functions");
        };
    }

    /** A point on a branch cut belongs to the side above it, or to its right, as it does in doubles. */
    private static Apcomplex onSideOfDoubles(Elementary f, Apcomplex z, Apcomplex value) {
        Complex plain = f.of(new Complex(z.real().doubleValue(), z.imag().doubleValue()));
        if (f == Elementary.ATAN || f == Elementary.ASINH) {
            return z.real().signum() == 0 && value.real().signum() * plain.re() < 0
                    ? value.conj().negate()
                    : value;
        }
        return z.imag().signum() == 0 && value.imag().signum() * plain.im() < 0 ? value.conj() : value;
    }
}
