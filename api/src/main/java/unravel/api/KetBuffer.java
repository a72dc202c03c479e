package unravel.api;

import java.util.Arrays;

/** A ket that its one owner overwrites. Each method changes this buffer, returns it, and allocates nothing. */
public final class KetBuffer extends Ket {
    /** The zero vector. */
    public KetBuffer(int dimension) {
        super(new double[dimension], new double[dimension]);
    }

    private KetBuffer(double[] re, double[] im) {
        super(re, im);
    }

    /** A buffer that lives in the caller's arrays of real and imaginary parts. */
    public static KetBuffer over(double[] re, double[] im) {
        KetBuffer buffer = new KetBuffer(re, im);
        buffer.requireDimension(im.length);
        return buffer;
    }

    public KetBuffer clear() {
        Arrays.fill(re, 0);
        Arrays.fill(im, 0);
        return this;
    }

    public KetBuffer set(int index, double real, double imaginary) {
        re[index] = real;
        im[index] = imaginary;
        return this;
    }

    public KetBuffer set(Ket other) {
        requireDimension(other.dimension());
        System.arraycopy(other.re, 0, re, 0, re.length);
        System.arraycopy(other.im, 0, im, 0, im.length);
        return this;
    }

    /** this += (real + i·imaginary)·other. */
    public KetBuffer add(double real, double imaginary, Ket other) {
        requireDimension(other.dimension());
        for (int j = 0; j < re.length; j++) {
            double x = other.re[j];
            double y = other.im[j];
            re[j] += real * x - imaginary * y;
            im[j] += real * y + imaginary * x;
        }
        return this;
    }

    /** this *= factor. */
    public KetBuffer scale(double factor) {
        for (int j = 0; j < re.length; j++) {
            re[j] *= factor;
            im[j] *= factor;
        }
        return this;
    }

    /** Scales to unit length, unless this is the zero vector. */
    public KetBuffer normalise() {
        double norm = normSquared();
        return norm > 0 ? scale(1 / Math.sqrt(norm)) : this;
    }
}
