package unravel.core.model.scalar;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import unravel.api.Complex;
import unravel.api.InvalidInputException;

/**
 * A number, with the way in which it was computed. So sin(πt)/(t − 1) can be given π to any number of digits, and
 * 1/(exp(1000) − 1) passes through a value that no double holds.
 */
final class Constant {
    static final Constant PI =
            new Constant(Complex.of(Math.PI), Ball.rounded(Math.PI, 0, 0, 0), WideFunctions::pi, 1, false);

    /** The history of a constant with more operations than this is forgotten. */
    private static final int MOST_OPERATIONS = 200;

    private static final int MOST_BITS = 3072;
    private static final long MOST_WORK = 1_000_000;

    /** What doubles give, unless they fail. It is infinite or 0 for a number beyond their range. */
    final Complex value;

    final Ball ball;

    /** Computes it in the arithmetic of the argument. */
    final UnaryOperator<Wide> wide;

    private final int operations;

    /** Whether it has passed through a function. Digits that cancel between typed numbers were never there. */
    private final boolean computed;

    private Constant(Complex value, Ball ball, UnaryOperator<Wide> wide, int operations, boolean computed) {
        // Adding 0 turns -0 into 0, which keeps sqrt(-1) on the upper side of the branch cut.
        this.value = new Complex(value.re() + 0.0, value.im() + 0.0);
        this.ball = ball;
        this.wide = wide;
        this.operations = operations;
        this.computed = computed;
    }

    static Constant of(Complex z) {
        if (!ComplexMath.isFinite(z)) {
            throw notFinite(z);
        }
        boolean exact = (float) z.re() == z.re() && (float) z.im() == z.im();
        return new Constant(z, exact ? Ball.of(z, 0) : Ball.rounded(z.re(), z.im(), 0, 0), w -> w.decimal(z), 1, false);
    }

    static InvalidInputException notFinite(Complex z) {
        return new InvalidInputException("every number must be finite, but this one is "
                + (z.im() == 0 || Double.isNaN(z.im()) ? Complex.of(z.re()) : z));
    }

    boolean isOne() {
        return value.re() == 1 && value.im() == 0 && ball.radius() == 0;
    }

    /** Whether it is too small for a double, though not 0. */
    boolean underflows() {
        return value.re() == 0 && value.im() == 0 && ball.exponent() < 0 && ball.modulus() > ball.radius();
    }

    boolean mayHaveCancelled() {
        return computed && ball.radius() > 0;
    }

    Constant plus(Constant b) {
        return with(b, value.plus(b.value), ball.plus(b.ball), Wide::plus);
    }

    Constant times(Constant b) {
        return isOne() ? b : b.isOne() ? this : with(b, value.times(b.value), ball.times(b.ball), Wide::times);
    }

    Constant over(Constant b) {
        return b.isOne() ? this : with(b, ComplexMath.over(value, b.value), ball.over(b.ball), Wide::over);
    }

    Constant power(Constant b) {
        double fixed = b.value.im() == 0 ? b.value.re() : Double.NaN;
        return with(
                b,
                ComplexMath.power(value, b.value),
                Enclosure.power(ball, b.ball, fixed),
                (x, y) -> Enclosure.power(x, y, fixed));
    }

    Constant apply(Elementary f) {
        Complex plain = f.of(value);
        return f.isStaircase()
                ? of(plain)
                : settled(plain, ball.apply(f), w -> wide.apply(w).apply(f), operations + 1, true);
    }

    Constant besselJ(double order) {
        Complex plain = Complex.of(value.im() == 0 ? Special.besselJ(order, value.re()) : Double.NaN);
        return settled(plain, ball.besselJ(order), w -> wide.apply(w).besselJ(order), operations + 1, true);
    }

    private Constant with(Constant b, Complex plain, Ball result, BinaryOperator<Wide> operation) {
        return settled(
                plain,
                result,
                w -> operation.apply(wide.apply(w), b.wide.apply(w)),
                operations + b.operations + 1,
                computed || b.computed);
    }

    /** Keeps the plain value, unless it has overflowed on the way or is wrong in the sixth digit. */
    private static Constant settled(
            Complex plain, Ball estimate, UnaryOperator<Wide> wide, int operations, boolean computed) {
        boolean finite = ComplexMath.isFinite(plain);
        boolean doubtful = estimate.share(1e-6) > 1e-6 && (computed || !finite);
        Ball ball = doubtful ? Wide.settle(wide, 1e-12, MOST_BITS, new AtomicLong(MOST_WORK)) : estimate;
        if (!finite && !ball.isKnown()) {
            throw notFinite(plain);
        }
        Complex centre = ball.centre();
        boolean wrong = ball.share(0) < 1e-9
                && ball.modulus() > 0
                && centre.minus(plain).abs() > 1e-6 * centre.abs();
        Complex value = !finite || wrong || (ball.isKnown() && !ComplexMath.isFinite(centre)) ? centre : plain;
        boolean forgets = !ball.isKnown() || (operations > MOST_OPERATIONS && ball.exponent() == 0);
        return forgets
                ? of(value)
                : operations > 10 * MOST_OPERATIONS
                        ? new Constant(value, ball, w -> w.exactly(Double.NaN), 1, false)
                        : new Constant(value, ball, wide, operations, computed);
    }
}
