package unravel.core.engine.rank;

import java.util.Arrays;
import unravel.api.numerics.Dense;
import unravel.api.numerics.Dense.As;

/**
 * The columns Z of a block as Z = QT, with Q an orthonormal basis of their span, by a Cholesky factorisation of Z†Z with
 * pivots. That takes one large product where Householder's reflections take many small ones, and Q is never formed.
 */
final class Span {
    /** A column is in the span of others once this share of its squared length is left: Z†Z resolves no less. */
    private static final double ROUNDING = 1e-13;

    private final Dense block;
    private final int width;
    private final int[] pivots;

    /** The rows of T, each in an array of its own so that the loops over them are vectorised. */
    private final double[][] re;

    private final double[][] im;
    private int size;

    Span(Dense block, Work work) {
        this.block = block;
        this.width = block.columns();
        this.pivots = new int[width];
        this.re = new double[width][];
        this.im = new double[width][];
        Dense gram = work.product(block, As.ADJOINT, block, As.PLAIN, new Dense(width, width));
        double[] lengths = new double[width];
        Arrays.setAll(lengths, j -> gram.re()[j * width + j]);
        double[] rest = lengths.clone();
        for (int pivot = pivot(rest, lengths); pivot >= 0 && size < block.rows(); pivot = pivot(rest, lengths)) {
            addRow(gram, pivot, rest);
        }
        work.loops((double) size * size * width / 4);
    }

    /** The column of which the largest share is left, or −1. */
    private static int pivot(double[] rest, double[] lengths) {
        int pivot = -1;
        double best = ROUNDING;
        for (int j = 0; j < rest.length; j++) {
            if (rest[j] > best * lengths[j]) {
                best = rest[j] / lengths[j];
                pivot = j;
            }
        }
        return pivot;
    }

    private void addRow(Dense gram, int pivot, double[] rest) {
        double[] x = Arrays.copyOfRange(gram.re(), pivot * width, (pivot + 1) * width);
        double[] y = Arrays.copyOfRange(gram.im(), pivot * width, (pivot + 1) * width);
        for (int k = 0; k < size; k++) {
            subtract(re[k][pivot], -im[k][pivot], re[k], im[k], x, y);
        }
        double length = Math.sqrt(rest[pivot]);
        for (int j = 0; j < width; j++) {
            x[j] /= length;
            y[j] /= length;
            rest[j] -= x[j] * x[j] + y[j] * y[j];
        }
        for (int k = 0; k < size; k++) {
            x[pivots[k]] = y[pivots[k]] = rest[pivots[k]] = 0;
        }
        x[pivot] = length;
        y[pivot] = rest[pivot] = 0;
        pivots[size] = pivot;
        re[size] = x;
        im[size++] = y;
    }

    /** (x + iy) −= (a + ib)(u + iv). */
    private static void subtract(double a, double b, double[] u, double[] v, double[] x, double[] y) {
        for (int j = 0; j < x.length; j++) {
            x[j] -= a * u[j] - b * v[j];
        }
        for (int j = 0; j < y.length; j++) {
            y[j] -= a * v[j] + b * u[j];
        }
    }

    /** T: the coordinates of every column. */
    Dense coordinates() {
        Dense rows = new Dense(size, width);
        for (int k = 0; k < size; k++) {
            System.arraycopy(re[k], 0, rows.re(), k * width, width);
            System.arraycopy(im[k], 0, rows.im(), k * width, width);
        }
        return rows;
    }

    /** QE: the vectors with these coordinates, as combinations of the pivots' columns. */
    Dense vectors(Dense coordinates, Work work) {
        int count = coordinates.columns();
        double[][] x = new double[size][];
        double[][] y = new double[size][];
        Dense shares = new Dense(width, count);
        for (int k = size - 1; k >= 0; k--) {
            x[k] = Arrays.copyOfRange(coordinates.re(), k * count, (k + 1) * count);
            y[k] = Arrays.copyOfRange(coordinates.im(), k * count, (k + 1) * count);
            for (int l = k + 1; l < size; l++) {
                subtract(re[k][pivots[l]], im[k][pivots[l]], x[l], y[l], x[k], y[k]);
            }
            for (int j = 0; j < count; j++) {
                shares.re()[pivots[k] * count + j] = x[k][j] /= re[k][pivots[k]];
                shares.im()[pivots[k] * count + j] = y[k][j] /= re[k][pivots[k]];
            }
        }
        work.loops((double) size * size * count / 2);
        return work.product(block, As.PLAIN, shares, As.PLAIN, new Dense(block.rows(), count));
    }
}
