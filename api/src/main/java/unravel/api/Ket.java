package unravel.api;

import java.util.Comparator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A vector |ψ⟩, not necessarily of unit length. A plain {@code Ket} never changes. One that is lent to a strategy may be
 * a {@link KetBuffer} that its owner overwrites later: {@link #copy} what you keep.
 */
public sealed class Ket permits KetBuffer {
    private static final int SHOWN = 8;

    final double[] re;
    final double[] im;

    Ket(double[] re, double[] im) {
        this.re = re;
        this.im = im;
    }

    /** The ket with these real amplitudes. */
    public static Ket of(double... amplitudes) {
        return new Ket(amplitudes.clone(), new double[amplitudes.length]);
    }

    /** The ket with these amplitudes. */
    public static Ket of(Complex... amplitudes) {
        KetBuffer ket = new KetBuffer(amplitudes.length);
        for (int j = 0; j < amplitudes.length; j++) {
            ket.set(j, amplitudes[j].re(), amplitudes[j].im());
        }
        return ket.copy();
    }

    /** The basis vector |index⟩. */
    public static Ket basis(int dimension, int index) {
        double[] re = new double[dimension];
        re[index] = 1;
        return new Ket(re, new double[dimension]);
    }

    public final int dimension() {
        return re.length;
    }

    public final double re(int index) {
        return re[index];
    }

    public final double im(int index) {
        return im[index];
    }

    /** ⟨this|other⟩: this ket is the one conjugated. */
    public final Complex dot(Ket other) {
        requireDimension(other.dimension());
        double real = 0;
        double imaginary = 0;
        for (int j = 0; j < re.length; j++) {
            real += re[j] * other.re[j] + im[j] * other.im[j];
            imaginary += re[j] * other.im[j] - im[j] * other.re[j];
        }
        return new Complex(real, imaginary);
    }

    /** ⟨ψ|ψ⟩. */
    public final double normSquared() {
        double sum = 0;
        for (int j = 0; j < re.length; j++) {
            sum += re[j] * re[j] + im[j] * im[j];
        }
        return sum;
    }

    /** The amplitudes as they are now, in a ket that never changes. */
    public final Ket copy() {
        return new Ket(re.clone(), im.clone());
    }

    public final Ket plus(Ket other) {
        return new KetBuffer(dimension()).set(this).add(1, 0, other).copy();
    }

    public final Ket times(Complex factor) {
        return new KetBuffer(dimension()).add(factor.re(), factor.im(), this).copy();
    }

    public final Ket times(double factor) {
        return times(Complex.of(factor));
    }

    /** ψ/‖ψ‖. */
    public final Ket normalised() {
        return times(1 / Math.sqrt(normSquared()));
    }

    final void requireDimension(int other) {
        if (other != re.length) {
            throw new InvalidInputException(
                    "dimensions must agree, but a ket of " + re.length + " amplitudes meets the dimension " + other);
        }
    }

    /** A short ket as a list of amplitudes, and a long one by its largest. */
    @Override
    public final String toString() {
        if (re.length <= SHOWN) {
            return IntStream.range(0, re.length)
                    .mapToObj(j -> new Complex(re[j], im[j]).toString())
                    .collect(Collectors.joining(", ", "[", "]"));
        }
        return IntStream.range(0, re.length)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -(re[j] * re[j] + im[j] * im[j])))
                .limit(SHOWN / 2)
                .map(j -> "(" + new Complex(re[j], im[j]) + ")|" + j + ">")
                .collect(Collectors.joining(" + ", "", " + ..."));
    }
}
