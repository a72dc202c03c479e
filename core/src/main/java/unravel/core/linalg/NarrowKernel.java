package unravel.core.linalg;

import java.util.Arrays;
import java.util.stream.IntStream;
import unravel.api.Complex;
import unravel.api.Matrix;

/**
 * A matrix for a narrow batch, as its diagonal and the real and imaginary parts of the rest. So a purely real or purely imaginary entry
 * costs half of a complex one.
 */
final class NarrowKernel implements Kernel {
    private static final ThreadLocal<double[]> INTERLEAVED = ThreadLocal.withInitial(() -> new double[0]);

    /** The diagonal, in full, or empty if it is zero. It is vectorised along the state. */
    private final double[] diagonalRe;

    private final double[] diagonalIm;
    private final boolean worthInterleaving;
    private final RealMatrix real;
    private final RealMatrix imaginary;

    NarrowKernel(Matrix matrix, Complex factor) {
        real = part(matrix, factor.re(), -factor.im());
        imaginary = part(matrix, factor.im(), factor.re());
        worthInterleaving = real.values.length + imaginary.values.length >= 3L * matrix.dimension();
        boolean any = IntStream.range(0, matrix.dimension())
                .anyMatch(j -> matrix.get(j, j).re() != 0 || matrix.get(j, j).im() != 0);
        diagonalRe = new double[any ? matrix.dimension() : 0];
        diagonalIm = new double[diagonalRe.length];
        for (int j = 0; j < diagonalRe.length; j++) {
            Complex entry = matrix.get(j, j).times(factor);
            diagonalRe[j] = entry.re();
            diagonalIm[j] = entry.im();
        }
    }

    private static RealMatrix part(Matrix matrix, double ofRe, double ofIm) {
        return RealMatrix.of(
                matrix.dimension(),
                entry -> matrix.forEach(
                        (row, column, re, im) -> entry.visit(row, column, row == column ? 0 : ofRe * re + ofIm * im)));
    }

    @Override
    public void apply(double scale, Batch x, Batch out, int[] amplitudes, int n) {
        for (int row = 0; row < 2 * n; row++) {
            if (diagonalRe.length == 0) {
                Arrays.fill(out.rows[row], 0);
            } else if (row % 2 == 0) {
                Rows.setDifference(out.rows[row], scale, diagonalRe, x.rows[row], diagonalIm, x.rows[row + 1]);
            } else {
                Rows.setProducts(out.rows[row], scale, diagonalRe, x.rows[row], diagonalIm, x.rows[row - 1]);
            }
        }
        if (n == Layout.NARROW && worthInterleaving) {
            double[] interleaved = interleave(x.rows);
            addAllLanes(real, interleaved, out.rows, 0, scale);
            addAllLanes(imaginary, interleaved, out.rows, 1, scale);
            return;
        }
        for (int row = 0; row < 2 * n; row += 2) {
            addLane(real, x.rows, out.rows, row, 0, scale);
            addLane(imaginary, x.rows, out.rows, row, 1, scale);
        }
    }

    /** out += scale·i^turn·Ax, in the lane whose real parts are at {@code first}. */
    private static void addLane(RealMatrix matrix, double[][] x, double[][] out, int first, int turn, double scale) {
        int[] columns = matrix.columns;
        double[] values = matrix.values;
        double[] re = x[first];
        double[] im = x[first + 1];
        double[] fromRe = out[first + turn];
        double[] fromIm = out[first + 1 - turn];
        double turned = turn == 0 ? scale : -scale;
        for (int row = 0, k = 0; k < values.length; row++) {
            double a = 0;
            double b = 0;
            for (int end = matrix.rowStart[row + 1]; k < end; k++) {
                a += values[k] * re[columns[k]];
                b += values[k] * im[columns[k]];
            }
            fromRe[row] += scale * a;
            fromIm[row] += turned * b;
        }
    }

    /** The eight rows of four lanes, with those of one amplitude in one cache line. */
    private static double[] interleave(double[][] x) {
        int dimension = x[0].length;
        if (INTERLEAVED.get().length < 8 * dimension) {
            INTERLEAVED.set(new double[8 * dimension]);
        }
        double[] all = INTERLEAVED.get();
        for (int row = 0; row < 8; row += 2) {
            double[] re = x[row];
            double[] im = x[row + 1];
            for (int j = 0; j < dimension; j++) {
                all[8 * j + row] = re[j];
                all[8 * j + row + 1] = im[j];
            }
        }
        return all;
    }

    /** As {@link #addLane}, with the same rounding, for all four lanes. Each entry is read and checked once. */
    private static void addAllLanes(RealMatrix matrix, double[] x, double[][] out, int turn, double scale) {
        int[] columns = matrix.columns;
        double[] values = matrix.values;
        double turned = turn == 0 ? scale : -scale;
        double[] fromRe0 = out[turn];
        double[] fromIm0 = out[1 - turn];
        double[] fromRe1 = out[2 + turn];
        double[] fromIm1 = out[3 - turn];
        double[] fromRe2 = out[4 + turn];
        double[] fromIm2 = out[5 - turn];
        double[] fromRe3 = out[6 + turn];
        double[] fromIm3 = out[7 - turn];
        for (int row = 0, k = 0; k < values.length; row++) {
            double re0 = 0;
            double im0 = 0;
            double re1 = 0;
            double im1 = 0;
            double re2 = 0;
            double im2 = 0;
            double re3 = 0;
            double im3 = 0;
            for (int end = matrix.rowStart[row + 1]; k != end; k++) {
                int at = 8 * columns[k];
                double value = values[k];
                im3 += value * x[at + 7];
                re3 += value * x[at + 6];
                im0 += value * x[at + 1];
                re0 += value * x[at];
                im1 += value * x[at + 3];
                re1 += value * x[at + 2];
                im2 += value * x[at + 5];
                re2 += value * x[at + 4];
            }
            fromRe0[row] += scale * re0;
            fromIm0[row] += turned * im0;
            fromRe1[row] += scale * re1;
            fromIm1[row] += turned * im1;
            fromRe2[row] += scale * re2;
            fromIm2[row] += turned * im2;
            fromRe3[row] += scale * re3;
            fromIm3[row] += turned * im3;
        }
    }
}
