package unravel.core.model.scalar;

import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.special.BesselJ;
import org.hipparchus.special.Gamma;
import unravel.api.Complex;

/** Special functions in doubles. Where one gives NaN for a valid argument, wider arithmetic takes over. */
final class Special {
    private static final int TERMS = 40;
    private static final double WIDTH = Math.sqrt(TERMS / Math.sqrt(2));
    private static final double ROOT_PI = Math.sqrt(Math.PI);

    /** The Fourier coefficients of (L² + x²)exp(−x²) in θ, where x = L·tan(θ/2). */
    private static final double[] WEIDEMAN = weideman();

    private Special() {}

    static double gamma(double x) {
        if (x != Math.rint(x) || x < 1 || x > 171) {
            return x > 140 ? Math.exp(Gamma.logGamma(x)) : x < -140 ? Double.NaN : Gamma.gamma(x);
        }
        double factorial = 1;
        for (int k = 2; k < x; k++) {
            factorial *= k;
        }
        return factorial;
    }

    static double besselJ(double order, double x) {
        boolean whole = order == Math.rint(order);
        if (whole && (order < 0 || x < 0)) {
            return (order % 2 != 0 && (order < 0) != (x < 0) ? -1 : 1) * besselJ(Math.abs(order), Math.abs(x));
        }
        if (order < 0 && x > 0) {
            return 2 * (order + 1) / x * besselJ(order + 1, x) - besselJ(order + 2, x);
        }
        if (x >= 0 && x < 1e-9) {
            return Math.pow(x / 2, order) / gamma(order + 1);
        }
        try {
            return x > 0 && x <= 1e4 ? BesselJ.value(order, x) : Double.NaN;
        } catch (MathRuntimeException underflows) {
            return Double.NaN;
        }
    }

    static Complex erf(Complex z) {
        if (z.abs() > 1) {
            return z.re() < 0
                    ? erf(z.times(-1)).times(-1)
                    : new Complex(z.re() == 0 ? 0 : 1 - erfc(z).re(), -erfc(z).im());
        }
        Complex term = z;
        Complex sum = z;
        for (int k = 1; k < 20; k++) {
            term = term.times(z.times(z)).times(-1.0 / k);
            sum = sum.plus(term.times(1.0 / (2 * k + 1)));
        }
        return sum.times(2 / ROOT_PI);
    }

    static Complex erfc(Complex z) {
        return z.re() < 0
                ? Complex.of(2).minus(erfc(z.times(-1)))
                : ComplexMath.exp(z.times(z).times(-1)).times(erfcx(z));
    }

    /** exp(z²)·erfc(z) for Re z ≥ 0, by the rational series of Weideman, SIAM J. Numer. Anal. 31, 1497 (1994). */
    static Complex erfcx(Complex z) {
        Complex inverse = ComplexMath.over(Complex.ONE, z.plus(Complex.of(WIDTH)));
        Complex ratio = Complex.of(WIDTH).minus(z).times(inverse);
        Complex sum = Complex.ZERO;
        for (int k = TERMS - 1; k >= 0; k--) {
            sum = sum.times(ratio).plus(Complex.of(WEIDEMAN[k]));
        }
        return sum.times(inverse).times(2).plus(Complex.of(1 / ROOT_PI)).times(inverse);
    }

    private static double[] weideman() {
        double[] coefficients = new double[TERMS];
        for (int j = 1 - 2 * TERMS; j < 2 * TERMS; j++) {
            double angle = Math.PI * j / (2 * TERMS);
            double x = WIDTH * Math.tan(angle / 2);
            double value = Math.exp(-x * x) * (WIDTH * WIDTH + x * x) / (4 * TERMS);
            for (int k = 0; k < TERMS; k++) {
                coefficients[k] += value * Math.cos((k + 1) * angle);
            }
        }
        return coefficients;
    }
}
