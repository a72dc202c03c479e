package unravel.core.model.scalar;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import unravel.api.Complex;

/**
 * The number (re + i·im)·2^exponent, with as many bits as are asked for.
 *
 * @param error its binary logarithm: infinite where more bits may help, and NaN where the value is undefined
 * @param work the operations that may still be done. Once they are spent, every result is undefined
 */
record Wide(BigInteger re, BigInteger im, double exponent, double error, int bits, AtomicLong work)
        implements Enclosure<Wide> {
    static final double EXACT = Double.NEGATIVE_INFINITY;
    static final double UNBOUNDED = Double.POSITIVE_INFINITY;

    /**
     * Repeats a calculation, which is given a 0 of its arithmetic, with more and more bits until the error is
     * negligible beside the result or this scale.
     */
    static Ball settle(UnaryOperator<Wide> calculation, double scale, int mostBits, AtomicLong work) {
        for (int bits = 192; bits <= mostBits; bits *= 2) {
            Wide result = calculation.apply(new Wide(BigInteger.ZERO, BigInteger.ZERO, 0, EXACT, bits, work));
            if (Double.isNaN(result.error)) {
                break;
            }
            if (result.error <= Math.max(result.size(), log2(scale)) - 70) {
                Ball b = result.rough();
                return Ball.rounded(b.re(), b.im(), 0, b.exponent());
            }
        }
        return Ball.UNKNOWN;
    }

    /** The shortest decimal that rounds to this double, which is what was typed. */
    Wide decimal(Complex z) {
        Wide real = exactly(BigDecimal.valueOf(z.re()));
        return z.im() == 0
                ? real
                : real.plus(exactly(BigDecimal.valueOf(z.im())).turned(1));
    }

    Wide exactly(BigDecimal typed) {
        BigDecimal x = typed.stripTrailingZeros();
        Wide digits = rounded(x.unscaledValue(), BigInteger.ZERO, 0, EXACT);
        Wide ten = Enclosure.power(exactly(10), exactly(Math.abs(x.scale())), Math.abs(x.scale()));
        return x.scale() > 0 ? digits.over(ten) : digits.times(ten);
    }

    Wide centreOf(Ball ball) {
        return exactly(ball.re()).plus(exactly(ball.im()).turned(1)).doubled(ball.exponent());
    }

    @Override
    public Wide exactly(double x) {
        int power = Math.getExponent(x) - 52;
        BigInteger whole = BigInteger.valueOf((long) Math.scalb(x, -power));
        return new Wide(whole, BigInteger.ZERO, power, Double.isFinite(x) ? EXACT : Double.NaN, bits, work);
    }

    @Override
    public Wide constant(Constant constant) {
        return constant.wide.apply(this);
    }

    @Override
    public Wide plus(Wide b) {
        if (b.top() > top()) {
            return b.plus(this);
        }
        if (b.top() <= top() - 2 * bits) {
            return rounded(re, im, exponent, sum(error, sum(b.error, b.top())));
        }
        double low = Math.min(exponent, b.exponent);
        int own = (int) (exponent - low);
        int other = (int) (b.exponent - low);
        return rounded(
                re.shiftLeft(own).add(b.re.shiftLeft(other)),
                im.shiftLeft(own).add(b.im.shiftLeft(other)),
                low,
                sum(error, b.error));
    }

    @Override
    public Wide times(Wide b) {
        if (!isKnown() || !b.isKnown()) {
            return zero(Math.max(error, b.error));
        }
        return rounded(
                re.multiply(b.re).subtract(im.multiply(b.im)),
                re.multiply(b.im).add(im.multiply(b.re)),
                exponent + b.exponent,
                sum(error + Math.max(b.top(), b.error), top() + b.error));
    }

    @Override
    public Wide over(Wide b) {
        if (!(b.error < b.top() - 4)) {
            return zero(b.error == EXACT ? Double.NaN : Math.max(UNBOUNDED, b.error));
        }
        BigInteger norm = b.re.multiply(b.re).add(b.im.multiply(b.im));
        int shift = bits + norm.bitLength() / 2;
        return times(rounded(
                b.re.shiftLeft(shift).divide(norm),
                b.im.negate().shiftLeft(shift).divide(norm),
                -b.exponent - shift,
                sum(b.error - 2 * b.top() + 3, 1 - b.exponent - shift)));
    }

    @Override
    public Wide apply(Elementary f) {
        return isKnown() ? WideFunctions.of(f, this) : this;
    }

    @Override
    public Wide besselJ(double order) {
        return isKnown() ? WideFunctions.besselJ(order, this) : this;
    }

    @Override
    public @Nullable Wide powerOfZero(double p) {
        return top() <= error + 4 ? zero(p * (error + 5)) : null;
    }

    @Override
    public Complex centre() {
        return rough().centre();
    }

    @Override
    public boolean isKnown() {
        return error < UNBOUNDED;
    }

    /** Times iⁿ. */
    Wide turned(int n) {
        return n % 4 == 0 ? this : new Wide(im.negate(), re, exponent, error, bits, work).turned(n - 1);
    }

    /** Times 2ⁿ. */
    Wide doubled(double n) {
        return new Wide(re, im, exponent + n, error + n, bits, work);
    }

    Wide conjugate() {
        return new Wide(re, im.negate(), exponent, error, bits, work);
    }

    Wide widened(double other) {
        return rounded(re, im, exponent, sum(error, other));
    }

    Wide zero(double within) {
        return new Wide(BigInteger.ZERO, BigInteger.ZERO, 0, within, bits, work);
    }

    Ball rough() {
        int cut = Math.max(0, length(re, im) - 200);
        return Ball.of(re.shiftRight(cut).doubleValue(), im.shiftRight(cut).doubleValue(), 0, exponent + cut);
    }

    /** The binary logarithm of the modulus. */
    double size() {
        return log2(rough().modulus()) + rough().exponent();
    }

    /** Takes the cost of so many operations from the work that is left, and tells whether there was enough. */
    boolean affords(long operations) {
        return work.addAndGet(-operations * (1 + (((long) bits * bits) >> 19))) >= 0;
    }

    /** The size, to within a bit. */
    private double top() {
        return re.signum() == 0 && im.signum() == 0 ? EXACT : length(re, im) + exponent;
    }

    /** A part that cannot be told from 0 becomes 0, so that noise does not choose the side of a branch cut. */
    private Wide rounded(BigInteger x, BigInteger y, double power, double spread) {
        int cut = Math.max(0, length(x, y) - bits);
        double within = cut > 0 ? sum(spread, power + cut + 1) : spread;
        if (!affords(1) || !(within < UNBOUNDED)) {
            return zero(work.get() < 0 ? Double.NaN : within);
        }
        return new Wide(
                x.bitLength() + power <= within ? BigInteger.ZERO : x.shiftRight(cut),
                y.bitLength() + power <= within ? BigInteger.ZERO : y.shiftRight(cut),
                power + cut,
                within,
                bits,
                work);
    }

    private static int length(BigInteger x, BigInteger y) {
        return Math.max(x.bitLength(), y.bitLength());
    }

    /** A bound on log₂(2ᵃ + 2ᵇ). */
    private static double sum(double a, double b) {
        return Math.max(a, b) + (Math.abs(a - b) < 64 ? 1 / (1 + (a - b) * (a - b) / 3) : 0);
    }

    static double log2(double x) {
        return Math.log(x) / Math.log(2);
    }
}
