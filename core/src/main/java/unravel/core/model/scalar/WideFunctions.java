package unravel.core.model.scalar;

import java.math.BigDecimal;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.apfloat.Apcomplex;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatRuntimeException;
import org.apfloat.FixedPrecisionApcomplexHelper;

/** Functions of a {@link Wide}. The elementary ones are made of its own operations, which bound their errors. */
final class WideFunctions {
    /** A special function takes about as long as this many operations. */
    private static final int SPECIAL = 4000;

    private WideFunctions() {}

    /** A point on a branch cut belongs to the side above it, or to its right, as it does in doubles. */
    static Wide of(Elementary f, Wide z) {
        if (z.error() == Wide.EXACT && z.size() == Wide.EXACT && (f.of(0) == 0 || f.of(0) == 1)) {
            return z.exactly(f.of(0));
        }
        Wide one = z.exactly(1);
        return switch (f) {
            case EXP -> exp(z);
            case EXPM1 -> exp(z).plus(one.turned(2));
            case LOG -> log(z);
            case SQRT -> sqrt(z);
            case SINH, COSH -> {
                Wide up = exp(z);
                yield up.plus(one.over(up).turned(f == Elementary.SINH ? 2 : 0)).doubled(-1);
            }
            case TANH -> {
                int sign = z.re().signum() < 0 ? 2 : 0;
                Wide small = exp(z.turned(2 - sign).doubled(1));
                yield one.plus(small.turned(2)).over(one.plus(small)).turned(sign);
            }
            case SIN -> of(Elementary.SINH, z.turned(1)).turned(3);
            case COS -> of(Elementary.COSH, z.turned(1));
            case TAN -> of(Elementary.TANH, z.turned(1)).turned(3);
            case SINC ->
                z.size() < -z.bits() / 2.0
                        ? one.widened(2 * Math.max(z.size(), z.error()))
                        : of(Elementary.SIN, z).over(z);
            case ACOSH -> log(z.plus(sqrt(z.plus(one)).times(sqrt(z.plus(one.turned(2))))));
            case ACOS -> of(Elementary.ACOSH, z).turned(z.im().signum() < 0 ? 1 : 3);
            case ASIN -> pi(z).doubled(-1).plus(of(Elementary.ACOS, z).turned(2));
            case ASINH -> of(Elementary.ASIN, z.turned(1)).turned(3);
            case ATANH ->
                log(one.plus(z))
                        .plus(log(one.plus(z.turned(2)).conjugate()).conjugate().turned(2))
                        .doubled(-1);
            case ATAN -> of(Elementary.ATANH, z.turned(1)).turned(3);
            case CONJ -> z.conjugate();
            case RE -> z.plus(z.conjugate()).doubled(-1);
            case IM -> of(Elementary.RE, z.turned(3));
            case ABS -> sqrt(z.times(z.conjugate()));
            case ARG -> of(Elementary.IM, log(z));
            case STEP, FLOOR -> z.exactly(f.of(z.centre().re()));
            case ERF -> special(z, FixedPrecisionApcomplexHelper::erf, disc -> disc.apply(f));
            case ERFC -> special(z, FixedPrecisionApcomplexHelper::erfc, disc -> disc.apply(f));
            case GAMMA -> special(z, FixedPrecisionApcomplexHelper::gamma, disc -> disc.apply(f));
        };
    }

    static Wide pi(Wide any) {
        return of(Elementary.ARG, any.exactly(-1));
    }

    static Wide besselJ(double order, Wide z) {
        // Its series has about |z| terms, which cancel to as many digits.
        double length = Math.min(1e6, z.centre().abs() + Math.abs(order));
        return special(
                z.affords((long) (length * length)) ? z : z.zero(Wide.UNBOUNDED),
                (math, x) -> math.besselJ(new Apfloat(BigDecimal.valueOf(order), math.precision()), x),
                disc -> disc.besselJ(order));
    }

    /** Taylor's series at z/2ⁿ, squared n times. */
    private static Wide exp(Wide z) {
        double height = z.centre().re();
        if (height < -0x1p50 && z.error() < Wide.log2(-height) - 1) {
            return z.zero(height / 2);
        }
        if (!(z.error() < -8) || height > 0x1p50) {
            return z.zero(z.error() < -8 ? Double.NaN : Wide.UNBOUNDED);
        }
        int gain = (int) Math.sqrt(z.bits());
        double halvings = Math.max(0, Math.ceil(z.size()) + gain);
        Wide sum = series(z.doubled(-halvings), n -> 1, n -> n);
        for (int k = 0; k < halvings && sum.isKnown(); k++) {
            sum = sum.times(sum);
        }
        return sum;
    }

    /** With y from doubles, log z = y + log(1 − u) for the tiny u = 1 − z·exp(−y). */
    private static Wide log(Wide z) {
        if (z.powerOfZero(1) != null) {
            return z.exactly(1).over(z.zero(z.error()));
        }
        Wide y = z.centreOf(z.rough().apply(Elementary.LOG));
        Wide u = z.exactly(1).plus(z.times(exp(y.turned(2))).turned(2));
        return y.plus(u.times(series(u, n -> n, n -> n + 1)).turned(2));
    }

    /** With y from doubles, √z = y·√(1 − u) for the tiny u = 1 − z/y². */
    private static Wide sqrt(Wide z) {
        Wide small = z.powerOfZero(0.5);
        if (small != null) {
            return small;
        }
        Wide y = z.centreOf(z.rough().apply(Elementary.SQRT));
        return y.times(series(z.exactly(1).plus(z.over(y.times(y)).turned(2)), n -> n - 1.5, n -> n));
    }

    /** Σ cₙuⁿ with c₀ = 1 and cₙ/cₙ₋₁ = above(n)/below(n), for a small u. */
    private static Wide series(Wide u, IntToDoubleFunction above, IntToDoubleFunction below) {
        Wide sum = u.exactly(1);
        for (int n = (int) Math.ceil(u.bits() / Math.max(1, -u.size())); n > 0; n--) {
            Wide term = sum.times(u).times(u.exactly(above.applyAsDouble(n)));
            sum = term.over(u.exactly(below.applyAsDouble(n))).plus(u.exactly(1));
        }
        return sum.widened(Math.max(u.error(), -u.bits()));
    }

    /** The slope, which carries the error on, is read from what the function does to a small disc. */
    private static Wide special(
            Wide z,
            BiFunction<FixedPrecisionApcomplexHelper, Apcomplex, Apcomplex> function,
            UnaryOperator<Ball> onDiscs) {
        double size = z.size() == Wide.EXACT ? 0 : z.size();
        double probe = Math.floor(size - 32);
        if (z.error() > Math.min(probe, -8) || !z.affords((long) SPECIAL * z.bits() / 192)) {
            return z.zero(Wide.UNBOUNDED);
        }
        try {
            FixedPrecisionApcomplexHelper math = new FixedPrecisionApcomplexHelper(z.bits() * 3L / 10 + 8);
            Apcomplex whole = new Apcomplex(new Apfloat(z.re()), new Apfloat(z.im()));
            Apcomplex value = function.apply(math, math.multiply(whole, math.pow(new Apfloat(2), (long) z.exponent())));
            Wide image = part(value.real(), z).plus(part(value.imag(), z).turned(1));
            Ball disc = onDiscs.apply(z.rough().widened(Ball.of(1, 0, 0, probe)));
            double steepest = 2 * Math.max(0, image.size()) + 64 + Math.abs(size);
            double slope = disc.isKnown() ? Wide.log2(disc.radius()) + disc.exponent() - probe : steepest;
            return image.widened(image.size() - z.bits())
                    .widened(Math.max(z.error(), z.size() - z.bits()) + Math.min(slope, steepest));
        } catch (ArithmeticException | NumberFormatException | ApfloatRuntimeException undefined) {
            return z.zero(Double.NaN);
        }
    }

    private static Wide part(Apfloat x, Wide any) {
        return any.exactly(new BigDecimal(x.toString()));
    }
}
