package unravel.core.batch;

import java.util.Arrays;
import unravel.api.Complex;
import unravel.api.Matrix;

/**
 * A matrix for one state, as its real part plus i times its imaginary part. So a purely real or purely imaginary entry
 * costs half of a complex one.
 */
final class SingleKernel implements Kernel {
    private final RealMatrix real;
    private final RealMatrix imaginary;

    SingleKernel(Matrix matrix, Complex factor) {
        real = part(matrix, factor.re(), -factor.im());
        imaginary = part(matrix, factor.im(), factor.re());
    }

    private static RealMatrix part(Matrix matrix, double ofRe, double ofIm) {
        return RealMatrix.of(
                matrix.dimension(),
                entry -> matrix.forEach((row, column, re, im) -> entry.visit(row, column, ofRe * re + ofIm * im)));
    }

    @Override
    public void apply(double scale, Batch x, Batch out, int[] amplitudes, int n) {
        Arrays.fill(out.rows[0], 0);
        Arrays.fill(out.rows[1], 0);
        add(real, x.rows, scale, out.rows[0], scale, out.rows[1]);
        add(imaginary, x.rows, scale, out.rows[1], -scale, out.rows[0]);
    }

    /** first += a·A·Re x, and second += b·A·Im x. */
    private static void add(RealMatrix matrix, double[][] x, double a, double[] first, double b, double[] second) {
        int[] rowStart = matrix.rowStart;
        int[] columns = matrix.columns;
        double[] values = matrix.values;
        double[] re = x[0];
        double[] im = x[1];
        for (int row = 0, k = 0; k < values.length; row++) {
            double ofRe = 0;
            double ofIm = 0;
            for (int end = rowStart[row + 1]; k < end; k++) {
                ofRe += values[k] * re[columns[k]];
                ofIm += values[k] * im[columns[k]];
            }
            first[row] += a * ofRe;
            second[row] += b * ofIm;
        }
    }
}
