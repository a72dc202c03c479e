package unravel.core.model.scalar;

import org.jspecify.annotations.Nullable;
import unravel.api.Complex;

/**
 * The disc (re + i·im ± radius)·2^exponent. It has the digits of a double, but cannot overflow. Begun at a point, the
 * radius bounds the rounding errors; begun at a disc of times, it bounds how far a formula moves in that disc.
 */
record Ball(double re, double im, double radius, double exponent) implements Enclosure<Ball> {
    static final double EPSILON = 0x1p-53;
    static final Ball UNKNOWN = new Ball(Double.NaN, 0, Double.POSITIVE_INFINITY, 0);

    /** Within 2 to the plus or minus this, the exponent is 0 and the parts are the plain doubles. */
    private static final int PLAIN = 300;

    static Ball of(double re, double im, double radius, double exponent) {
        double size = Math.abs(re) + Math.abs(im) + radius;
        if (exponent == 0 && size < 0x1p300 && size > 0x1p-300) {
            return new Ball(re, im, radius, 0);
        }
        if (size == 0 || !Double.isFinite(size + exponent)) {
            return size == 0 ? new Ball(0, 0, 0, 0) : UNKNOWN;
        }
        int own = Math.getExponent(size);
        double shift = Math.abs(exponent + own) < PLAIN ? exponent : -own;
        return new Ball(scaled(re, shift), scaled(im, shift), scaled(radius, shift), exponent - shift);
    }

    static Ball of(Complex centre, double radius) {
        return of(centre.re(), centre.im(), radius, 0);
    }

    /** The result of one operation, whose own rounding adds to the radius. */
    static Ball rounded(double re, double im, double radius, double exponent) {
        return of(re, im, radius + EPSILON * (Math.abs(re) + Math.abs(im)), exponent);
    }

    static double scaled(double value, double exponent) {
        return exponent == 0 ? value : Math.scalb(value, (int) exponent);
    }

    /** |re + i·im|, without the exponent. */
    double modulus() {
        return im == 0 ? Math.abs(re) : Math.sqrt(re * re + im * im);
    }

    /** The radius as a plain double. */
    double error() {
        return scaled(radius, exponent);
    }

    /** The error, as a share of the value or of this scale, whichever is larger. */
    double share(double scale) {
        return radius == 0 ? 0 : isKnown() ? radius / Math.max(modulus(), scaled(scale, -exponent)) : radius;
    }

    /** This disc, larger by the size of the other. */
    Ball widened(Ball other) {
        return plus(of(0, 0, other.modulus() + other.radius, other.exponent));
    }

    @Override
    public Complex centre() {
        return new Complex(scaled(re, exponent), scaled(im, exponent));
    }

    @Override
    public boolean isKnown() {
        return radius < Double.POSITIVE_INFINITY;
    }

    @Override
    public Ball exactly(double value) {
        return of(value, 0, 0, 0);
    }

    @Override
    public Ball constant(Constant value) {
        return value.ball;
    }

    @Override
    public Ball plus(Ball b) {
        if (isZero() || b.isZero()) {
            return isZero() ? b : this;
        }
        if (b.exponent > exponent) {
            return b.plus(this);
        }
        double shift = b.exponent - exponent;
        return rounded(re + scaled(b.re, shift), im + scaled(b.im, shift), radius + scaled(b.radius, shift), exponent);
    }

    @Override
    public Ball times(Ball b) {
        double spread = modulus() * b.radius + radius * (b.modulus() + b.radius);
        return rounded(re * b.re - im * b.im, re * b.im + im * b.re, spread, exponent + b.exponent);
    }

    @Override
    public Ball over(Ball b) {
        double least = b.modulus() - b.radius;
        if (!(least > 0)) {
            return UNKNOWN;
        }
        Complex ratio = ComplexMath.over(new Complex(re, im), new Complex(b.re, b.im));
        return rounded(
                ratio.re(), ratio.im(), (radius + modulus() / b.modulus() * b.radius) / least, exponent - b.exponent);
    }

    @Override
    public Ball apply(Elementary function) {
        return isKnown() ? BallFunctions.of(function, this) : this;
    }

    /** |J′| is at most exp|Im z|, but for the branch point at 0 of an order that is not whole. */
    @Override
    public Ball besselJ(double order) {
        Complex z = centre();
        double value = z.im() == 0 ? Special.besselJ(order, z.re()) : Double.NaN;
        boolean beforeZeros = z.abs() + error() < Math.abs(order);
        double slope = beforeZeros && radius < 1e-6 * modulus() ? Math.abs(value * order / z.re()) : Math.exp(error());
        return rounded(value, 0, slope * error() + EPSILON * (beforeZeros ? 4 * Math.abs(value) : 1), 0);
    }

    @Override
    public @Nullable Ball powerOfZero(double p) {
        if (!(modulus() <= 2 * radius)) {
            return null;
        }
        double log2 = p * (Math.log(modulus() + radius) / Math.log(2) + exponent);
        return radius == 0 ? this : of(0, 0, Math.pow(2, log2 - Math.floor(log2)), Math.floor(log2));
    }

    private boolean isZero() {
        return re == 0 && im == 0 && radius == 0;
    }
}
