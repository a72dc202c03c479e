package unravel.core.batch;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import unravel.api.Ket;
import unravel.api.KetBuffer;

/** Row 2j holds the real part of amplitude j in every lane, and row 2j + 1 the imaginary part. */
final class WideBatch extends Batch {
    WideBatch(int dimension, int lanes, boolean weighted) {
        super(new double[2 * dimension + (weighted ? 1 : 0)][lanes], 2 * dimension, lanes);
    }

    @Override
    int length(int row, int n) {
        return n;
    }

    @Override
    void hornerRow(int row, Batch[] c, double[] a, double @Nullable [] b, int n) {
        double[] out = rows[row];
        int last = c.length - 2;
        if (b == null) {
            Rows.cubic(
                    out, a, c[last - 2].rows[row], c[last - 1].rows[row], c[last].rows[row], c[last + 1].rows[row], n);
            for (int j = last - 6; j >= 0; j -= 4) {
                Rows.quartic(out, a, c[j].rows[row], c[j + 1].rows[row], c[j + 2].rows[row], c[j + 3].rows[row], n);
            }
            return;
        }
        Rows.horner(out, c[last].rows[row], a, c[last + 1].rows[row], n);
        for (int j = last - 2; j >= 0; j -= 2) {
            Rows.horner(out, c[j].rows[row], a, c[j + 1].rows[row], b, n);
        }
    }

    @Override
    public void scale(double[] factor, int n) {
        for (double[] row : rows) {
            Rows.multiply(row, factor, n);
        }
    }

    @Override
    public void add(double[] re, double @Nullable [] im, Batch x, int n) {
        for (int row = 0; row < amplitudeRows; row += 2) {
            if (im == null) {
                Rows.horner(rows[row], rows[row], re, x.rows[row], n);
                Rows.horner(rows[row + 1], rows[row + 1], re, x.rows[row + 1], n);
            } else {
                Rows.addDifference(rows[row], re, x.rows[row], im, x.rows[row + 1], n);
                Rows.addProducts(rows[row + 1], re, x.rows[row + 1], im, x.rows[row], n);
            }
        }
    }

    @Override
    public void dot(Batch other, double[] re, double @Nullable [] im, int n) {
        Arrays.fill(re, 0, n, 0);
        if (im != null) {
            Arrays.fill(im, 0, n, 0);
        }
        for (int row = 0; row < amplitudeRows; row += 2) {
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
