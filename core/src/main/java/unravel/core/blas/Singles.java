package unravel.core.blas;

import unravel.numerics.dense.Dense;

/** Matrices in single precision. Its range is narrow, so they are scaled, and what is left far below 1 becomes zero. */
final class Singles {
    /** The product of two such entries is still a normal number. A smaller one would slow the processor down. */
    private static final double NEGLIGIBLE = 0x1p-60;

    private Singles() {}

    /**
     * Writes the real and the imaginary part of each entry in turn.
     *
     * @param sign that of the imaginary parts
     * @return the power of two by which the entries were divided
     */
    static double write(Dense matrix, int sign, float[] out) {
        int size = matrix.size();
        double largest = Math.max(largest(matrix.re(), size), largest(matrix.im(), matrix.isReal() ? 0 : size));
        double scale = Math.scalb(1.0, Math.max(Double.MIN_EXPONENT, Math.getExponent(largest)));
        double factor = 1 / scale;
        double[] re = matrix.re();
        double[] im = matrix.isReal() ? re : matrix.im();
        double imaginary = matrix.isReal() ? 0 : sign * factor;
        for (int k = 0; k < size; k++) {
            out[2 * k] = rounded(factor * re[k]);
            out[2 * k + 1] = rounded(imaginary * im[k]);
        }
        return scale;
    }

    private static float rounded(double value) {
        return Math.abs(value) < NEGLIGIBLE ? 0 : (float) value;
    }

    private static double largest(double[] values, int count) {
        double largest = 0;
        for (int k = 0; k < count; k++) {
            if (Math.abs(values[k]) > largest) {
                largest = Math.abs(values[k]);
            }
        }
        return largest;
    }
}
