package unravel.api;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import unravel.numerics.Rising;

/**
 * A complex function of time: a constant times a product of given functions. Those functions must be pure, because
 * every thread calls them. Coefficients made from the same instances are equal, and terms that share one are merged.
 */
public final class Coefficient {
    public static final Coefficient ONE = constant(1);

    private record Factor(DoubleUnaryOperator re, @Nullable DoubleUnaryOperator im, boolean conjugated) {
        Factor conjugate() {
            return im == null ? this : new Factor(re, im, !conjugated);
        }
    }

    private final Complex scale;
    private final Factor[] factors;
    private final double[] breakPoints;
    private final boolean real;

    private Coefficient(Complex scale, Factor[] factors, double[] breakPoints) {
        this.scale = new Complex(scale.re() + 0.0, scale.im() + 0.0);
        this.factors = factors;
        this.breakPoints = breakPoints;
        this.real = scale.im() == 0 && Arrays.stream(factors).allMatch(factor -> factor.im == null);
    }

    public static Coefficient constant(double value) {
        return constant(Complex.of(value));
    }

    public static Coefficient constant(Complex value) {
        return new Coefficient(value, new Factor[0], new double[0]);
    }

    /** The real function f(t). */
    public static Coefficient of(DoubleUnaryOperator f) {
        return new Coefficient(Complex.ONE, new Factor[] {new Factor(f, null, false)}, new double[0]);
    }

    /** The function re(t) + i·im(t). */
    public static Coefficient of(DoubleUnaryOperator re, DoubleUnaryOperator im) {
        return new Coefficient(Complex.ONE, new Factor[] {new Factor(re, im, false)}, new double[0]);
    }

    /** The same function, with times at which it jumps or has a kink. Integration steps stop there. */
    public Coefficient breakingAt(double... times) {
        return new Coefficient(scale, factors, union(breakPoints, times));
    }

    /** The declared break points, rising. */
    public double[] breakPoints() {
        return breakPoints.clone();
    }

    public boolean isConstant() {
        return factors.length == 0;
    }

    /** Whether it is real by construction. */
    public boolean isReal() {
        return real;
    }

    /** The real part at this time. */
    public double re(double time) {
        if (!real) {
            return at(time).re();
        }
        double value = scale.re();
        for (Factor factor : factors) {
            value *= factor.re.applyAsDouble(time);
        }
        return value;
    }

    /** The imaginary part at this time. */
    public double im(double time) {
        return real ? 0 : at(time).im();
    }

    public Complex at(double time) {
        double x = scale.re();
        double y = scale.im();
        for (Factor factor : factors) {
            double u = factor.re.applyAsDouble(time);
            double v = factor.im == null ? 0 : (factor.conjugated ? -1 : 1) * factor.im.applyAsDouble(time);
            double next = x * u - y * v;
            y = x * v + y * u;
            x = next;
        }
        return new Complex(x, y);
    }

    public Coefficient times(Coefficient other) {
        Factor[] both = Arrays.copyOf(factors, factors.length + other.factors.length);
        System.arraycopy(other.factors, 0, both, factors.length, other.factors.length);
        return new Coefficient(scale.times(other.scale), both, union(breakPoints, other.breakPoints));
    }

    public Coefficient conjugate() {
        Factor[] conjugates = Arrays.stream(factors).map(Factor::conjugate).toArray(Factor[]::new);
        return new Coefficient(scale.conjugate(), conjugates, breakPoints);
    }

    Complex scale() {
        return scale;
    }

    /** This function without its constant factor. */
    Coefficient shape() {
        return isConstant() ? ONE : new Coefficient(Complex.ONE, factors, breakPoints);
    }

    private static double[] union(double[] a, double[] b) {
        return b.length == 0 ? a : Rising.distinct(DoubleStream.concat(Arrays.stream(a), Arrays.stream(b)));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Coefficient that
                && scale.re() == that.scale.re()
                && scale.im() == that.scale.im()
                && Arrays.equals(factors, that.factors)
                && Arrays.equals(breakPoints, that.breakPoints);
    }

    @Override
    public int hashCode() {
        int hash = Double.hashCode(scale.re());
        for (Factor factor : factors) {
            hash = 31 * hash + factor.re.hashCode();
        }
        return hash;
    }
}
