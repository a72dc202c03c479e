package unravel.core.model.scalar;

import java.util.List;
import org.hipparchus.special.Gamma;
import unravel.api.Complex;

/** The {@link Elementary} functions of a {@link Ball}. */
final class BallFunctions {
    private static final double LN2 = Math.log(2);

    /** Beyond this argument an exponential needs the wide exponent. */
    private static final double LARGE = 200;

    private BallFunctions() {}

    static Ball of(Elementary f, Ball x) {
        Complex z = x.centre();
        return switch (f) {
            case EXP -> exp(z, forgiven(x));
            case LOG -> log(x);
            case SQRT -> sqrt(x);
            case ABS -> Ball.of(x.modulus(), 0, x.radius(), x.exponent());
            case CONJ -> Ball.of(x.re(), -x.im(), x.radius(), x.exponent());
            case RE -> Ball.of(x.re(), 0, x.radius(), x.exponent());
            case IM -> Ball.of(x.im(), 0, x.radius(), x.exponent());
            case ARG -> x.radius() == 0 && x.modulus() == 0 ? x : of(Elementary.IM, log(x));
            case STEP, FLOOR -> Ball.of(f.of(z), 0);
            case SINH, COSH, EXPM1 -> Math.abs(z.re()) > LARGE ? fromExponentials(f, x) : bySlope(f, x);
            case SIN, COS ->
                x.exponent() != 0
                        ? bySlope(f, x)
                        : rounded(f.of(z), forgiven(x) * Math.cosh(Math.abs(z.im()) + x.error()));
            case ERFC -> z.re() > 5 && x.error() < z.re() / 2 ? erfcTail(x) : bySlope(f, x);
            case GAMMA ->
                z.im() == 0 && z.re() > 100 && x.error() < 1
                        ? exp(Complex.of(Gamma.logGamma(z.re())), forgiven(x) * Math.log(z.re()))
                        : bySlope(f, x);
            default -> bySlope(f, x);
        };
    }

    /**
     * The error of a phase or an exponent, less what comes only from its being large. That of cos(10⁶t) is no more than
     * the rounding of t itself, so more digits would gain nothing.
     */
    private static double forgiven(Ball x) {
        double share = x.radius() / x.modulus();
        return share < 1e-11 ? Math.min(x.error(), 8 * share) : x.error();
    }

    private static Ball rounded(Complex value, double radius) {
        return Ball.rounded(value.re(), value.im(), radius, 0);
    }

    private static Ball exp(Complex z, double radius) {
        if (z.re() == Double.NEGATIVE_INFINITY && radius < 1) {
            return Ball.of(Complex.ZERO, 0);
        }
        if (radius > 1) {
            return exp(z, 0).widened(exp(Complex.of(z.re() + radius), 0));
        }
        double exponent = Math.abs(z.re()) > LARGE ? Math.floor(z.re() / LN2) : 0;
        Complex value = ComplexMath.exp(exponent == 0 ? z : new Complex((z.re() / LN2 - exponent) * LN2, z.im()));
        double size = Math.abs(value.re()) + Math.abs(value.im());
        return Ball.rounded(value.re(), value.im(), size * radius * (1 + radius), exponent);
    }

    private static Ball log(Ball x) {
        Complex value = ComplexMath.log(new Complex(x.re(), x.im()));
        return Ball.rounded(
                value.re() + x.exponent() * LN2, value.im(), Math.abs(Math.log1p(-x.radius() / x.modulus())), 0);
    }

    private static Ball sqrt(Ball x) {
        Ball small = x.powerOfZero(0.5);
        if (small != null) {
            return small;
        }
        double half = Math.floor(x.exponent() / 2);
        double odd = x.exponent() == 2 * half ? 1 : 2;
        Complex root = ComplexMath.sqrt(new Complex(odd * x.re(), odd * x.im()));
        return Ball.rounded(root.re(), root.im(), odd * x.radius() / root.abs(), half);
    }

    private static Ball fromExponentials(Elementary f, Ball x) {
        Ball up = of(Elementary.EXP, x);
        if (f == Elementary.EXPM1) {
            return up.plus(x.exactly(-1));
        }
        Ball down = of(Elementary.EXP, x.times(x.exactly(-1)));
        return up.plus(down.times(x.exactly(f == Elementary.COSH ? 1 : -1))).times(x.exactly(0.5));
    }

    private static Ball erfcTail(Ball x) {
        Complex scaled = Special.erfcx(x.centre());
        Ball gauss = of(Elementary.EXP, x.times(x).times(x.exactly(-1)));
        return gauss.times(rounded(scaled, 2 * scaled.abs() * x.radius() / x.modulus()));
    }

    /** A small disc grows by the function's slope. A large one is followed at four points of its rim. */
    private static Ball bySlope(Elementary f, Ball x) {
        Complex z = x.centre();
        if (x.exponent() < 0 && f.of(0) == 0) {
            return x.times(x.exactly(f.of(0x1p-100) * 0x1p100));
        }
        Complex value = f.of(z);
        double radius = x.error();
        double room = f.distanceToSingularity(z);
        if (radius == 0
                || (x.exponent() > 0
                        && x.radius() < 1e-6 * x.modulus()
                        && f != Elementary.SIN
                        && f != Elementary.COS
                        && f != Elementary.TAN)) {
            return rounded(value, 0);
        }
        if (radius > room / 2 && !f.isContinuous()) {
            return Ball.UNKNOWN;
        }
        double step = Math.max(radius, Math.min(1e-7 * z.abs(), room / 2));
        double change = f.of(z.plus(Complex.of(step))).minus(value).abs();
        if (step == radius) {
            for (Complex rim : List.of(Complex.of(-step), new Complex(0, step), new Complex(0, -step))) {
                change = Math.max(change, f.of(z.plus(rim)).minus(value).abs());
            }
        }
        return rounded(value, change * (forgiven(x) / step));
    }
}
