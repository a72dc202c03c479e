package unravel.core.batch;

import java.util.Arrays;
import unravel.api.Complex;
import unravel.api.Matrix;
import unravel.api.MatrixBuilder;

/**
 * A complex matrix as a real one of twice the dimension, without its zeros. So a purely real or purely imaginary entry
 * costs half of a complex one.
 */
final class WideKernel implements Kernel {
    private final int[] rowStart;
    private final int[] columns;
    private final double[] values;

    WideKernel(Matrix matrix, Complex factor) {
        MatrixBuilder builder = Matrix.builder(2 * matrix.dimension());
        matrix.times(factor)
                .forEach((j, l, re, im) -> builder.add(2 * j, 2 * l, re, 0)
                        .add(2 * j, 2 * l + 1, -im, 0)
                        .add(2 * j + 1, 2 * l, im, 0)
                        .add(2 * j + 1, 2 * l + 1, re, 0));
        Matrix real = builder.build();
        rowStart = new int[real.dimension() + 1];
        columns = new int[real.entries()];
        values = new double[real.entries()];
        int[] next = {0};
        real.forEach((row, column, re, im) -> {
            columns[next[0]] = column;
            values[next[0]++] = re;
            rowStart[row + 1]++;
        });
        Arrays.parallelPrefix(rowStart, Integer::sum);
    }

    @Override
    public void apply(double scale, Batch x, Batch out, int n) {
        for (int row = 0; row < x.amplitudeRows; row++) {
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
