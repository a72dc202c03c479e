package unravel.core.model.scalar;

import org.jspecify.annotations.Nullable;
import unravel.api.Complex;

/** A constant times a formula, or a constant alone. Keeping them apart lets 2·cos t and 3·cos t share their shape. */
public final class Scalar implements Value {
    public static final Scalar ZERO = of(0);
    public static final Scalar ONE = of(1);

    public static final Scalar PI = new Scalar(Constant.PI, null);

    /** Infinite for a constant beyond the range of doubles, which a later step may bring back. */
    public final Complex scale;

    final Constant constant;
    public final @Nullable Formula shape;
    private final double factor;

    public Scalar(Complex scale, @Nullable Formula shape) {
        this(Constant.of(scale), shape);
    }

    Scalar(Constant constant, @Nullable Formula shape) {
        this.constant = constant;
        this.scale = constant.value;
        this.shape = scale.re() == 0 && scale.im() == 0 ? null : shape;
        this.factor = scale.re();
    }

    /** Itself, if doubles can hold it. */
    public Scalar finite() {
        if (!ComplexMath.isFinite(scale)) {
            throw Constant.notFinite(scale);
        }
        return this;
    }

    <T extends Enclosure<T>> T enclose(T variable, double time) {
        if (shape == null) {
            return variable.constant(constant);
        }
        T value = shape.enclose(variable, time);
        return constant.isOne() ? value : variable.constant(constant).times(value);
    }

    public static Scalar of(double value) {
        return of(Complex.of(value));
    }

    public static Scalar of(Complex value) {
        return new Scalar(value, null);
    }

    /** The formula itself; null stands for 1. */
    public static Scalar shaped(@Nullable Formula shape) {
        return new Scalar(ONE.constant, shape);
    }

    public boolean isZero() {
        return scale.re() == 0 && scale.im() == 0;
    }

    public boolean isReal() {
        return scale.im() == 0 && (shape == null || shape.real);
    }

    public int uses() {
        return shape == null ? 0 : shape.uses;
    }

    /** The place of its shape in the order of formulas; constants come first. */
    int rank() {
        return shape == null ? -1 : shape.id;
    }

    public Scalar times(Complex other) {
        return new Scalar(constant.times(Constant.of(other)), shape);
    }

    /** The value, if it {@link #isReal}. */
    public double real(double time, @Nullable PathState state) {
        return shape == null ? factor : factor * shape.real(time, state);
    }

    public Complex at(double time, @Nullable PathState state) {
        if (shape == null) {
            return scale;
        }
        return shape.real ? scale.times(shape.real(time, state)) : scale.times(shape.complex(time, state));
    }

    boolean isOff(double time, @Nullable PathState state) {
        return shape != null && shape.isOff(time, state);
    }

    /** Bounds, if it {@link #isReal}. */
    RealRange bounds(double from, double to, @Nullable PathState state) {
        return shape == null
                ? new RealRange(factor, factor)
                : shape.bounds(from, to, state).times(factor);
    }

    /** Text that is the same for equal scalars. */
    String key() {
        return Long.toHexString(Double.doubleToLongBits(scale.re())) + ","
                + Long.toHexString(Double.doubleToLongBits(scale.im())) + "," + rank()
                + (constant.ball.exponent() == 0 ? "" : constant.ball.toString());
    }

    @Override
    public String described() {
        return shape == null ? "the number " + scale : "a number that varies";
    }

    @Override
    public boolean varies() {
        return shape != null;
    }
}
