package unravel.core.model.scalar;

import unravel.api.Complex;

/** Division, powers and the functions that have a branch cut. Each gives the principal value. */
public final class ComplexMath {
    private static final double ROUNDING = 1e-10;

    private ComplexMath() {}

    /** Whether the imaginary part is no more than the rounding left by a product such as exp(i·x)·exp(−i·x). */
    public static boolean isNearlyReal(Complex z) {
        return z.im() == 0 || Math.abs(z.im()) <= ROUNDING * Math.abs(z.re());
    }

    static boolean isFinite(Complex z) {
        return Double.isFinite(z.re()) && Double.isFinite(z.im());
    }

    public static Complex over(Complex a, Complex b) {
        if (b.im() == 0) {
            return new Complex(a.re() / b.re(), a.im() == 0 ? 0 : a.im() / b.re());
        }
        // Scaling first keeps |b|² from overflowing.
        Complex size = Complex.of(Math.max(Math.abs(b.re()), Math.abs(b.im())));
        Complex unit = over(b, size);
        return over(over(a, size).times(unit.conjugate()), Complex.of(unit.absSquared()));
    }

    public static Complex exp(Complex z) {
        double size = z.re() == 0 ? 1 : Math.exp(z.re());
        return z.im() == 0 || size == 0
                ? Complex.of(size)
                : new Complex(size * Math.cos(z.im()), size * Math.sin(z.im()));
    }

    static Complex log(Complex z) {
        return new Complex(Math.log(z.abs()), Math.atan2(z.im() + 0.0, z.re() + 0.0));
    }

    public static Complex sqrt(Complex z) {
        if (z.im() == 0) {
            return z.re() < 0 ? new Complex(0, Math.sqrt(-z.re())) : Complex.of(Math.sqrt(z.re()));
        }
        double larger = Math.sqrt((z.abs() + Math.abs(z.re())) / 2);
        double smaller = Math.abs(z.im()) / (2 * larger);
        return z.re() >= 0
                ? new Complex(larger, Math.copySign(smaller, z.im()))
                : new Complex(smaller, Math.copySign(larger, z.im()));
    }

    static Complex tanh(Complex z) {
        if (Math.abs(z.re()) > 20) {
            return Complex.of(Math.signum(z.re()));
        }
        double sinh = Math.sinh(z.re());
        double cos = Math.cos(z.im());
        return new Complex(sinh * Math.cosh(z.re()), Math.sin(z.im()) * cos).times(1 / (sinh * sinh + cos * cos));
    }

    public static Complex power(Complex base, Complex exponent) {
        double p = exponent.re();
        boolean whole = exponent.im() == 0 && p == Math.rint(p);
        if (base.im() == 0 && exponent.im() == 0 && (whole || base.re() >= 0)) {
            return Complex.of(Math.pow(base.re(), p));
        }
        if (exponent.im() == 0 && p == 0.5) {
            return sqrt(base);
        }
        if (!whole || Math.abs(p) > 1 << 20) {
            return exp(exponent.times(log(base)));
        }
        // By squaring, so that i^2 is exactly -1.
        Complex result = Complex.ONE;
        Complex square = base;
        for (int left = (int) Math.abs(p); left > 0; left /= 2) {
            result = left % 2 == 1 ? result.times(square) : result;
            square = square.times(square);
        }
        return p < 0 ? over(Complex.ONE, result) : result;
    }

    /** The inverse circular and hyperbolic functions, by Kahan's forms, which keep their digits near 0 and ±1. */
    static Complex inverse(Elementary f, Complex z) {
        if (f == Elementary.ATAN || f == Elementary.ASINH) {
            Complex turned =
                    inverse(f == Elementary.ATAN ? Elementary.ATANH : Elementary.ASIN, new Complex(-z.im(), z.re()));
            return new Complex(turned.im(), -turned.re());
        }
        double x = z.re();
        double y = z.im() + 0.0;
        if (f == Elementary.ATANH) {
            double a = Math.abs(x);
            return new Complex(
                    Math.copySign(Math.log1p(4 * a / ((1 - a) * (1 - a) + y * y)) / 4, x),
                    Math.atan2(2 * y, (1 - x) * (1 + x) - y * y) / 2);
        }
        Complex left = sqrt(new Complex(1 - x, y)).conjugate();
        Complex right = sqrt(new Complex(1 + x, y));
        double height = Elementary.ASINH.of(left.conjugate().times(right).im());
        if (f == Elementary.ASIN) {
            return new Complex(Math.atan2(x, left.times(right).re()), height);
        }
        double angle = 2 * Math.atan2(left.re(), right.re());
        return f == Elementary.ACOS
                ? new Complex(angle, -height)
                : new Complex(Math.abs(height), Math.copySign(angle, y));
    }
}
