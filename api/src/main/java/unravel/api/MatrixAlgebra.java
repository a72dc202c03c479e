package unravel.api;

import java.util.Arrays;

/** Sums and products of sparse matrices. */
final class MatrixAlgebra {
    private MatrixAlgebra() {}

    static Matrix sum(Matrix a, Matrix b) {
        requireSameDimension(a, b);
        if (a.entries() == 0 || b.entries() == 0) {
            return a.entries() == 0 ? b : a;
        }
        MatrixBuilder sum = Matrix.builder(a.dimension()).reserve((long) a.entries() + b.entries());
        for (int row = 0; row < a.dimension(); row++) {
            int j = a.rowStart[row];
            int k = b.rowStart[row];
            while (j < a.rowStart[row + 1] || k < b.rowStart[row + 1]) {
                int left = j < a.rowStart[row + 1] ? a.columns[j] : Integer.MAX_VALUE;
                int right = k < b.rowStart[row + 1] ? b.columns[k] : Integer.MAX_VALUE;
                double re = 0;
                double im = 0;
                if (left <= right) {
                    re += a.re[j];
                    im += a.imaginary(j++);
                }
                if (right <= left) {
                    re += b.re[k];
                    im += b.imaginary(k++);
                }
                sum.add(row, Math.min(left, right), re, im);
            }
        }
        return sum.build();
    }

    static Matrix scaled(Matrix a, Complex factor) {
        if (factor.re() == 1 && factor.im() == 0) {
            return a;
        }
        MatrixBuilder scaled = Matrix.builder(a.dimension()).reserve(a.entries());
        a.forEach((row, column, re, im) ->
                scaled.add(row, column, factor.re() * re - factor.im() * im, factor.re() * im + factor.im() * re));
        return scaled.build();
    }

    /** Gustavson's method: each row of the product is gathered in a dense accumulator. */
    static Matrix product(Matrix a, Matrix b) {
        requireSameDimension(a, b);
        int dimension = a.dimension();
        MatrixBuilder product = Matrix.builder(dimension);
        double[] re = new double[dimension];
        double[] im = new double[dimension];
        boolean[] seen = new boolean[dimension];
        int[] touched = new int[dimension];
        for (int row = 0; row < dimension; row++) {
            int count = 0;
            for (int j = a.rowStart[row]; j < a.rowStart[row + 1]; j++) {
                for (int k = b.rowStart[a.columns[j]]; k < b.rowStart[a.columns[j] + 1]; k++) {
                    int column = b.columns[k];
                    if (!seen[column]) {
                        seen[column] = true;
                        touched[count++] = column;
                    }
                    re[column] += a.re[j] * b.re[k] - a.imaginary(j) * b.imaginary(k);
                    im[column] += a.re[j] * b.imaginary(k) + a.imaginary(j) * b.re[k];
                }
            }
            Arrays.sort(touched, 0, count);
            for (int k = 0; k < count; k++) {
                int column = touched[k];
                product.add(row, column, re[column], im[column]);
                re[column] = 0;
                im[column] = 0;
                seen[column] = false;
            }
        }
        return product.build();
    }

    /** 1 ⊗ A ⊗ 1, with identities of the dimensions {@code before} and {@code after}. */
    static Matrix embedded(int before, Matrix a, int after) {
        int levels = a.dimension();
        MatrixBuilder full = Matrix.builder(before * levels * after).reserve((long) before * after * a.entries());
        for (int row = 0; row < before * levels * after; row++) {
            int level = row / after % levels;
            for (int k = a.rowStart[level]; k < a.rowStart[level + 1]; k++) {
                full.add(row, row + (a.columns[k] - level) * after, a.re[k], a.imaginary(k));
            }
        }
        return full.build();
    }

    private static void requireSameDimension(Matrix a, Matrix b) {
        if (a.dimension() != b.dimension()) {
            throw new InvalidInputException("dimensions must agree, but an operator on " + a.dimension()
                    + " levels meets one on " + b.dimension());
        }
    }
}
