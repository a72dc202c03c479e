package unravel.core.model.scalar;

import java.math.BigDecimal;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apfloat.Apcomplex;
import org.apfloat.ApcomplexMath;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import org.apfloat.ApfloatRuntimeException;
import org.apfloat.FixedPrecisionApcomplexHelper;
import org.jspecify.annotations.Nullable;
import unravel.api.Complex;

/** A number with as many digits as are asked for, and the binary logarithm of its error. It is slow. */
final class Wide implements Enclosure<Wide> {
    private static final double BITS_PER_DIGIT = Math.log(10) / Math.log(2);
    private static final double EXACT = Double.NEGATIVE_INFINITY;
    private static final double UNBOUNDED = Double.POSITIVE_INFINITY;

    private final FixedPrecisionApcomplexHelper math;
    private final Apcomplex value;
    private final Ball rough;

    /** Infinite where more digits may help, and NaN where the value is undefined. */
    private final double error;

    private Wide(FixedPrecisionApcomplexHelper math, Apcomplex value, double error) {
        this.math = math;
        this.value = value;
        this.rough = rough(value);
        this.error = error;
    }

    /**
     * Repeats a calculation, which is given a 0 of its arithmetic, with more and more digits until the error is
     * negligible beside the result or this scale.
     */
    static Ball settle(UnaryOperator<Wide> calculation, double scale, int mostDigits) {
        for (int digits = 50; digits <= mostDigits; digits *= 2) {
            Wide result = calculation.apply(new Wide(new FixedPrecisionApcomplexHelper(digits), Apcomplex.ZERO, EXACT));
            if (Double.isNaN(result.error)) {
                break;
            }
            if (result.error <= Math.max(result.size(), log2(scale)) - 70) {
                Ball b = result.rough;
                return result.size() <= result.error + 1 ? b.exactly(0) : Ball.rounded(b.re(), b.im(), 0, b.exponent());
            }
        }
        return Ball.UNKNOWN;
    }

    /** The shortest decimal that rounds to this double, which is what was typed. */
    Wide decimal(Complex z) {
        return result(
                () -> new Apcomplex(real(BigDecimal.valueOf(z.re())), real(BigDecimal.valueOf(z.im()))), EXACT, false);
    }

    Wide pi() {
        return result(() -> ApfloatMath.pi(math.precision()), EXACT, true);
    }

    @Override
    public Wide exactly(double x) {
        return Double.isFinite(x) ? result(() -> real(new BigDecimal(x)), EXACT, false) : failed(Double.NaN);
    }

    @Override
    public Wide constant(Constant constant) {
        return constant.wide.apply(this);
    }

    @Override
    public Wide plus(Wide b) {
        boolean exact = error == EXACT && b.error == EXACT && math.negate(value).equals(b.value);
        return result(
                () -> math.add(value, b.value),
                Math.max(Math.max(error, b.error), exact ? EXACT : Math.max(size(), b.size()) - bits()) + 1,
                false);
    }

    @Override
    public Wide times(Wide b) {
        if (!isKnown() || !b.isKnown()) {
            return failed(Math.max(error, b.error));
        }
        double spread = Math.max(error + Math.max(b.size(), b.error), size() + b.error) + 1;
        return result(() -> math.multiply(value, b.value), spread, true);
    }

    @Override
    public Wide over(Wide b) {
        if (!isKnown() || !(b.error < b.size() - 2)) {
            return failed(
                    b.error == EXACT && b.size() == EXACT ? Double.NaN : Math.max(UNBOUNDED, Math.max(error, b.error)));
        }
        return result(
                () -> math.divide(value, b.value), Math.max(error, size() + b.error - b.size()) - b.size() + 2, true);
    }

    @Override
    public Wide apply(Elementary f) {
        Wide special = !isKnown()
                ? this
                : switch (f) {
                    case SQRT -> powerOfZero(0.5);
                    case EXPM1 -> apply(Elementary.EXP).plus(exactly(-1));
                    case SINC ->
                        size() < -bits()
                                ? exactly(1).widened(2 * Math.max(size(), error))
                                : apply(Elementary.SIN).over(this);
                    case ARG ->
                        size() == EXACT && error == EXACT
                                ? this
                                : apply(Elementary.LOG).apply(Elementary.IM);
                    case TANH ->
                        error < 0 && Math.abs(centre().re()) > bits()
                                ? exactly(Math.signum(centre().re())).widened(-bits())
                                : null;
                    case STEP, FLOOR -> exactly(f.of(centre().re()));
                    case ABS, CONJ, RE, IM -> result(() -> WideFunctions.of(f, value, math), error, true);
                    default -> null;
                };
        if (special != null) {
            return special;
        }
        Wide image = through(() -> WideFunctions.of(f, value, math), ball -> ball.apply(f));
        boolean keepsSmallValues =
                f == Elementary.EXP || f == Elementary.SQRT || f == Elementary.ERFC || f == Elementary.GAMMA;
        return keepsSmallValues || (size() == EXACT && error == EXACT) ? image : image.widened(-bits());
    }

    @Override
    public Wide besselJ(double order) {
        return isKnown()
                ? through(() -> math.besselJ(real(BigDecimal.valueOf(order)), value), ball -> ball.besselJ(order))
                : this;
    }

    @Override
    public @Nullable Wide powerOfZero(double p) {
        return size() <= error + 1 ? new Wide(math, Apcomplex.ZERO, p * (error + 2)) : null;
    }

    @Override
    public Complex centre() {
        return rough.centre();
    }

    @Override
    public boolean isKnown() {
        return error < UNBOUNDED;
    }

    /** A function's value. Its slope, which carries the error on, is read from what it does to a small disc. */
    private Wide through(Supplier<Apcomplex> function, UnaryOperator<Ball> onDiscs) {
        double probe = Math.floor(size() == EXACT ? -32 : size() - 32);
        if (error > Math.min(probe, -8)) {
            return failed(UNBOUNDED);
        }
        Wide image = result(function, EXACT, true);
        Ball disc = onDiscs.apply(rough.widened(Ball.of(1, 0, 0, probe)));
        double slope = disc.isKnown()
                ? Math.min(
                        log2(disc.radius()) + disc.exponent() - probe,
                        Math.max(0, image.size()) + 64 + Math.abs(size()))
                : Math.max(0, image.size()) + 64;
        return error == EXACT ? image : image.widened(error + slope);
    }

    private Wide result(Supplier<Apcomplex> operation, double spread, boolean rounds) {
        if (!(spread < UNBOUNDED)) {
            return failed(spread);
        }
        try {
            Wide result = new Wide(math, operation.get(), spread);
            return rounds ? result.widened(result.size() - bits()) : result;
        } catch (ArithmeticException | ApfloatRuntimeException undefined) {
            return failed(Double.NaN);
        }
    }

    private Wide widened(double other) {
        return other <= error ? this : new Wide(math, value, Math.max(error, other));
    }

    private Wide failed(double how) {
        return new Wide(math, Apcomplex.ZERO, how);
    }

    /** The bits that an operation gets right, with some to spare. */
    private double bits() {
        return BITS_PER_DIGIT * (math.precision() - 4);
    }

    private double size() {
        return log2(rough.modulus()) + rough.exponent();
    }

    private Apfloat real(BigDecimal x) {
        return new Apfloat(x, math.precision());
    }

    private static double log2(double x) {
        return Math.log(x) / Math.log(2);
    }

    private static Ball rough(Apcomplex z) {
        long decades = Math.abs((double) z.scale()) < 250 || z.isZero() ? 0 : z.scale();
        Apcomplex digits = ApcomplexMath.scale(z, -decades);
        double exponent = Math.floor(decades * BITS_PER_DIGIT);
        double rest = Math.pow(2, decades * BITS_PER_DIGIT - exponent);
        return Ball.of(rest * digits.real().doubleValue(), rest * digits.imag().doubleValue(), 0, exponent);
    }
}
