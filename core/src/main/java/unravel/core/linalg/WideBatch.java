package unravel.core.linalg;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import unravel.api.Ket;
import unravel.api.KetBuffer;

/** Row 2j holds the real part of amplitude j in every lane, and row 2j + 1 the imaginary part. */
final class WideBatch extends Batch {
    WideBatch(int dimension, int lanes, boolean weighted) {
        super(new double[2 * dimension + (weighted ? 1 : 0)][lanes], 2 * dimension, dimension, lanes);
    }

    @Override
    int length(int row, int n) {
        return n;
    }

    @Override
    void sumRow(int row, Batch[] c, double[][] w, int n) {
        Rows.setThree(rows[row], w[0], c[0].rows[row], w[1], c[1].rows[row], w[2], c[2].rows[row], n);
        int j = 3;
        for (; j + 3 <= c.length; j += 3) {
            Rows.addThree(
                    rows[row], w[j], c[j].rows[row], w[j + 1], c[j + 1].rows[row], w[j + 2], c[j + 2].rows[row], n);
        }
        for (; j < c.length; j++) {
            Rows.addProduct(rows[row], w[j], c[j].rows[row], n);
        }
    }

    @Override
    public void scale(double[] factor, int n) {
        for (double[] row : rows) {
            Rows.multiply(row, factor, n);
        }
    }

    @Override
    void add(double[] re, double @Nullable [] im, Batch x, int[] amplitudes, int n) {
        for (int amplitude : amplitudes) {
            int row = 2 * amplitude;
            if (im == null) {
                Rows.addProduct(rows[row], re, x.rows[row], n);
                Rows.addProduct(rows[row + 1], re, x.rows[row + 1], n);
            } else {
                Rows.addDifference(rows[row], re, x.rows[row], im, x.rows[row + 1], n);
                Rows.addProducts(rows[row + 1], re, x.rows[row + 1], im, x.rows[row], n);
            }
        }
    }

    @Override
    void normSquared(int[] amplitudes, double[] out, int n) {
        Arrays.fill(out, 0, n, 0);
        for (int amplitude : amplitudes) {
            Rows.addSquares(out, rows[2 * amplitude], rows[2 * amplitude + 1], n);
        }
    }

    @Override
    void dot(Batch other, int[] amplitudes, double[] re, double @Nullable [] im, int n) {
        Arrays.fill(re, 0, n, 0);
        if (im != null) {
            Arrays.fill(im, 0, n, 0);
        }
        for (int amplitude : amplitudes) {
            int row = 2 * amplitude;
            Rows.addProducts(re, rows[row], other.rows[row], rows[row + 1], other.rows[row + 1], n);
            if (im != null) {
                Rows.addDifference(im, rows[row], other.rows[row + 1], rows[row + 1], other.rows[row], n);
            }
        }
    }

    @Override
    public void read(int lane, KetBuffer out) {
        for (int row = 0; row < amplitudeRows; row += 2) {
            out.set(row / 2, rows[row][lane], rows[row + 1][lane]);
        }
    }

    @Override
    public void write(int lane, Ket psi) {
        for (int row = 0; row < amplitudeRows; row += 2) {
            rows[row][lane] = psi.re(row / 2);
            rows[row + 1][lane] = psi.im(row / 2);
        }
    }

    @Override
    public void clear(int lane) {
        for (double[] row : rows) {
            row[lane] = 0;
        }
    }

    @Override
    public void copy(int lane, Batch source, int sourceLane) {
        for (int row = 0; row < rows.length; row++) {
            rows[row][lane] = source.rows[row][sourceLane];
        }
    }

    @Override
    void copyScaled(int lane, double factor, Batch x, int[] amplitudes) {
        for (int row = 0, next = 0; row < amplitudeRows; row += 2) {
            boolean listed = next < amplitudes.length && 2 * amplitudes[next] == row;
            rows[row][lane] = listed ? factor * x.rows[row][lane] : 0;
            rows[row + 1][lane] = listed ? factor * x.rows[row + 1][lane] : 0;
            next += listed ? 1 : 0;
        }
    }

    @Override
    public void gather(Batch source, int[] lanes, int count) {
        for (int row = 0; row < rows.length; row++) {
            double[] from = source.rows[row];
            double[] to = rows[row];
            for (int l = 0; l < count; l++) {
                to[l] = from[lanes[l]];
            }
        }
    }
}
