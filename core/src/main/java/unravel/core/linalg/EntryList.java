package unravel.core.linalg;

import unravel.api.Ket;
import unravel.api.Matrix;

/** The entries of a matrix by rising row. Unlike the matrix, it takes no time for a row that is empty. Immutable. */
public final class EntryList {
    private final int[] rows;
    private final int[] columns;
    private final double[] re;
    private final double[] im;

    public EntryList(Matrix matrix) {
        rows = new int[matrix.entries()];
        columns = new int[rows.length];
        re = new double[rows.length];
        im = new double[rows.length];
        int[] next = {0};
        matrix.forEach((row, column, x, y) -> {
            rows[next[0]] = row;
            columns[next[0]] = column;
            re[next[0]] = x;
            im[next[0]++] = y;
        });
    }

    /** ‖Aψ‖². */
    public double imageNormSquared(Ket psi) {
        double sum = 0;
        for (int k = 0; k < rows.length; ) {
            double x = 0;
            double y = 0;
            for (int row = rows[k]; k < rows.length && rows[k] == row; k++) {
                x += re[k] * psi.re(columns[k]) - im[k] * psi.im(columns[k]);
                y += re[k] * psi.im(columns[k]) + im[k] * psi.re(columns[k]);
            }
            sum += x * x + y * y;
        }
        return sum;
    }

    /** out += (a + i·b)·x·A†, for rows of numbers x and out. */
    public void addRowTimesAdjoint(double a, double b, double[] xRe, double[] xIm, double[] outRe, double[] outIm) {
        for (int k = 0; k < rows.length; k++) {
            double u = a * re[k] + b * im[k];
            double v = b * re[k] - a * im[k];
            double x = xRe[columns[k]];
            double y = xIm[columns[k]];
            outRe[rows[k]] += u * x - v * y;
            outIm[rows[k]] += u * y + v * x;
        }
    }

    public int size() {
        return rows.length;
    }

    public int row(int entry) {
        return rows[entry];
    }

    public int column(int entry) {
        return columns[entry];
    }

    public double re(int entry) {
        return re[entry];
    }

    public double im(int entry) {
        return im[entry];
    }
}
