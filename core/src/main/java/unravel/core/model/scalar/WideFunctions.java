package unravel.core.model.scalar;

import org.apfloat.Apcomplex;
import org.apfloat.ApcomplexMath;
import org.apfloat.Apfloat;
import org.apfloat.FixedPrecisionApcomplexHelper;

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
            case ASIN -> math.asin(offCut(f, z, math));
            case ACOS -> math.acos(offCut(f, z, math));
            case ATAN -> math.atan(offCut(f, z, math));
            case ASINH -> math.asinh(offCut(f, z, math));
            case ACOSH -> math.acosh(offCut(f, z, math));
            case ATANH -> math.atanh(offCut(f, z, math));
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
    private static Apcomplex offCut(Elementary f, Apcomplex z, FixedPrecisionApcomplexHelper math) {
        Apfloat nudge = ApcomplexMath.scale(Apfloat.ONE, -math.precision()).real();
        if (f == Elementary.ATAN || f == Elementary.ASINH) {
            return z.real().signum() == 0 && Math.abs(z.imag().doubleValue()) > 1 ? new Apcomplex(nudge, z.imag()) : z;
        }
        return z.imag().signum() == 0 && !f.domain().holds(z.real().doubleValue()) ? new Apcomplex(z.real(), nudge) : z;
    }
}
