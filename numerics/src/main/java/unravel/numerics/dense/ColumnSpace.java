package unravel.numerics.dense;

import java.util.Arrays;
import unravel.numerics.dense.Dense.As;

/**
 * The columns Z of a block as Z = QT, with Q an orthonormal basis of their span, by a Cholesky factorisation of Z†Z with
 * pivots. That takes one large product where Householder's reflections take many small ones, and Q is never formed.
 * Reusable, for one thread.
 */
public final class ColumnSpace {
    /** A column is in the span of others once this share of its squared length is left: Z†Z resolves no less. */
    private static final double ROUNDING = 1e-13;

    private final Dense gram = new Dense(0, 0);
    private final Dense coordinates = new Dense(0, 0);
    private final Dense shares = new Dense(0, 0);
    private Dense block = gram;
    private int width;
    private int[] pivots = {};

    /** The rows of T, and those of a solution, each in an array of its own so that the loops over them are vectorised. */
    private double[][] re = {};

    private double[][] im = {};
    private double[][] x = {};
    private double[][] y = {};
    private int size;

    /** Factorises a block, which must stay as it is while this is in use. */
    public ColumnSpace of(Dense columns) {
        block = columns;
        width = block.columns();
        size = 0;
        if (pivots.length < width) {
            pivots = new int[width + width / 4];
            re = new double[pivots.length][pivots.length];
            im = new double[pivots.length][pivots.length];
            x = new double[pivots.length][pivots.length];
            y = new double[pivots.length][pivots.length];
        }
        gram.setProduct(block, As.ADJOINT, block, As.PLAIN);
        double[] lengths = new double[width];
        Arrays.setAll(lengths, j -> gram.re()[j * width + j]);
        double[] rest = lengths.clone();
        for (int pivot = pivot(rest, lengths); pivot >= 0 && size < block.rows(); pivot = pivot(rest, lengths)) {
            addRow(pivot, rest);
        }
        return this;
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

    private void addRow(int pivot, double[] rest) {
        double[] u = re[size];
        double[] v = im[size];
        System.arraycopy(gram.re(), pivot * width, u, 0, width);
        System.arraycopy(gram.im(), pivot * width, v, 0, width);
        for (int k = 0; k < size; k++) {
            subtract(re[k][pivot], -im[k][pivot], re[k], im[k], u, v, width);
        }
        double length = Math.sqrt(rest[pivot]);
        for (int j = 0; j < width; j++) {
            u[j] /= length;
            v[j] /= length;
            rest[j] -= u[j] * u[j] + v[j] * v[j];
        }
        for (int k = 0; k < size; k++) {
            u[pivots[k]] = v[pivots[k]] = rest[pivots[k]] = 0;
        }
        u[pivot] = length;
        v[pivot] = rest[pivot] = 0;
        pivots[size++] = pivot;
    }

    /** (x + iy) −= (a + ib)(u + iv). */
    private static void subtract(double a, double b, double[] u, double[] v, double[] x, double[] y, int n) {
        for (int j = 0; j < n; j++) {
            x[j] -= a * u[j] - b * v[j];
        }
        for (int j = 0; j < n; j++) {
            y[j] -= a * v[j] + b * u[j];
        }
    }

    /** T: the coordinates of every column. */
    public Dense coordinates() {
        Dense rows = coordinates.reshape(size, width);
        for (int k = 0; k < size; k++) {
            System.arraycopy(re[k], 0, rows.re(), k * width, width);
            System.arraycopy(im[k], 0, rows.im(), k * width, width);
        }
        return rows;
    }

    /** Overwrites {@code out} with QE: the vectors with these coordinates, as combinations of the pivots' columns. */
    public Dense vectors(Dense given, Dense out) {
        int count = given.columns();
        shares.reshape(width, count).clear();
        for (int k = size - 1; k >= 0; k--) {
            System.arraycopy(given.re(), k * count, x[k], 0, count);
            System.arraycopy(given.im(), k * count, y[k], 0, count);
            for (int l = k + 1; l < size; l++) {
                subtract(re[k][pivots[l]], im[k][pivots[l]], x[l], y[l], x[k], y[k], count);
            }
            for (int j = 0; j < count; j++) {
                shares.re()[pivots[k] * count + j] = x[k][j] /= re[k][pivots[k]];
                shares.im()[pivots[k] * count + j] = y[k][j] /= re[k][pivots[k]];
            }
        }
        return out.setProduct(block, As.PLAIN, shares, As.PLAIN);
    }
}
