package unravel.core.linalg;

import java.util.Arrays;
import unravel.api.Complex;
import unravel.api.Matrix;

/**
 * A complex matrix as a real one of twice the dimension, without its zeros. So a purely real or purely imaginary entry
 * costs half of a complex one.
 */
final class WideKernel implements Kernel {
    private final int[] rowStart;
    private final int[] columns;
    private final double[] values;

    WideKernel(Matrix matrix, Complex factor) {
        Matrix scaled = matrix.times(factor);
        RealMatrix real = RealMatrix.of(
                2 * matrix.dimension(),
                entry -> scaled.forEach((j, l, re, im) -> {
                    entry.visit(2 * j, 2 * l, re);
                    entry.visit(2 * j, 2 * l + 1, -im);
                    entry.visit(2 * j + 1, 2 * l, im);
                    entry.visit(2 * j + 1, 2 * l + 1, re);
                }));
        rowStart = real.rowStart;
        columns = real.columns;
        values = real.values;
    }

    @Override
    public void apply(double scale, Batch x, Batch out, int[] amplitudes, int n) {
        for (int j = 0; j < 2 * amplitudes.length; j++) {
            int row = 2 * amplitudes[j / 2] + j % 2;
            applyRow(scale, x.rows, rowStart[row], rowStart[row + 1], out.rows[row], n);
        }
    }

    private void applyRow(double scale, double[][] x, int first, int end, double[] out, int n) {
        if (first == end) {
            Arrays.fill(out, 0, n, 0);
        }
        for (int k = first; k < end; k += 4) {
            double[] base = k == first ? null : out;
            int left = end - k;
            double a = scale * values[k];
            double b = left > 1 ? scale * values[k + 1] : 0;
            double[] second = x[columns[left > 1 ? k + 1 : k]];
            if (left <= 2) {
                Rows.two(out, base, a, x[columns[k]], b, second, n);
            } else {
                double d = left > 3 ? scale * values[k + 3] : 0;
                double[] fourth = x[columns[left > 3 ? k + 3 : k]];
                Rows.four(
                        out, base, a, x[columns[k]], b, second, scale * values[k + 2], x[columns[k + 2]], d, fourth, n);
            }
        }
    }
}
