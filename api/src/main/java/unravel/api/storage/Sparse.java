package unravel.api.storage;

import java.util.Arrays;
import unravel.api.Complex;
import unravel.api.Matrix;
import unravel.api.numerics.Dense;

/** Only the entries that are not zero, row by row. */
public final class Sparse extends Storage {
    final int[] rowStart;
    final int[] columns;
    final double[] re;

    /** Empty for a real matrix. */
    final double[] im;

    Sparse(int[] rowStart, int[] columns, double[] re, double[] im) {
        super(rowStart.length - 1);
        this.rowStart = rowStart;
        this.columns = columns;
        this.re = re;
        this.im = im;
    }

    /** The same entries in this form. */
    static Sparse of(Storage storage) {
        if (storage instanceof Sparse sparse) {
            return sparse;
        }
        SparseBuilder copy = new SparseBuilder(storage.dimension).reserve(storage.entries());
        storage.forEach(copy::add);
        return copy.build();
    }

    /** The same entries in the form that suits them best. */
    public Storage compact() {
        if (Full.suits(dimension, columns.length)) {
            return new Full(dense());
        }
        boolean diagonal = 2 * columns.length > dimension;
        for (int row = 0; diagonal && row < dimension; row++) {
            int count = rowStart[row + 1] - rowStart[row];
            diagonal = count == 0 || (count == 1 && columns[rowStart[row]] == row);
        }
        return diagonal ? diagonal() : this;
    }

    @Override
    void addRow(int row, Row out) {
        for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
            out.add(columns[k], re[k], imaginary(k));
        }
    }

    @Override
    public Complex get(int row, int column) {
        int k = Arrays.binarySearch(columns, rowStart[row], rowStart[row + 1], column);
        return k < 0 ? Complex.ZERO : new Complex(re[k], imaginary(k));
    }

    @Override
    public void forEach(Matrix.EntryVisitor visitor) {
        for (int row = 0; row < dimension; row++) {
            for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
                visitor.visit(row, columns[k], re[k], imaginary(k));
            }
        }
    }

    @Override
    public void addProduct(double real, double imaginary, Dense x, Dense out) {
        int width = x.columns();
        if (width == 1) {
            addProduct(real, imaginary, x.re(), x.im(), out.re(), out.im());
            return;
        }
        int column = 0;
        for (; column + 4 <= width; column += 4) {
            addFourColumns(re, real, imaginary, x, out, column);
            if (im.length > 0) {
                addFourColumns(im, -imaginary, real, x, out, column);
            }
        }
        for (int row = 0; row < dimension && column < width; row++) {
            for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
                double a = real * re[k] - imaginary * imaginary(k);
                double b = real * imaginary(k) + imaginary * re[k];
                Algebra.addRun(a, b, x, columns[k] * width + column, out, row * width + column, width - column, 1);
            }
        }
    }

    /** out += (a + i·b)·Ax for a real A with these values. Four columns share the reading of each entry. */
    private void addFourColumns(double[] values, double a, double b, Dense x, Dense out, int column) {
        int width = x.columns();
        for (int part = 0; part < 2; part++) {
            double[] plane = part == 0 ? x.re() : x.im();
            double toRe = part == 0 ? a : -b;
            double toIm = part == 0 ? b : a;
            for (int row = 0, k = 0; k < values.length; row++) {
                double first = 0;
                double second = 0;
                double third = 0;
                double fourth = 0;
                for (int end = rowStart[row + 1]; k != end; k++) {
                    int at = columns[k] * width + column;
                    fourth += values[k] * plane[at + 3];
                    first += values[k] * plane[at];
                    second += values[k] * plane[at + 1];
                    third += values[k] * plane[at + 2];
                }
                addFour(out.re(), row * width + column, toRe, first, second, third, fourth);
                addFour(out.im(), row * width + column, toIm, first, second, third, fourth);
            }
        }
    }

    private static void addFour(double[] plane, int at, double factor, double a, double b, double c, double d) {
        if (factor != 0) {
            plane[at + 3] += factor * d;
            plane[at] += factor * a;
            plane[at + 1] += factor * b;
            plane[at + 2] += factor * c;
        }
    }

    @Override
    public void addProduct(double real, double imaginary, double[] xRe, double[] xIm, double[] outRe, double[] outIm) {
        int k = 0;
        for (int row = 0; row < dimension; row++) {
            double x = 0;
            double y = 0;
            int end = rowStart[row + 1];
            if (im.length == 0) {
                for (; k < end; k++) {
                    x += re[k] * xRe[columns[k]];
                    y += re[k] * xIm[columns[k]];
                }
            } else {
                for (; k < end; k++) {
                    x += re[k] * xRe[columns[k]] - im[k] * xIm[columns[k]];
                    y += re[k] * xIm[columns[k]] + im[k] * xRe[columns[k]];
                }
            }
            outRe[row] += real * x - imaginary * y;
            outIm[row] += real * y + imaginary * x;
        }
    }

    @Override
    public int entries() {
        return columns.length;
    }

    @Override
    public boolean isZero() {
        return columns.length == 0;
    }

    @Override
    public long bytes() {
        return 4L * rowStart.length + 12L * re.length + 8L * im.length;
    }

    double imaginary(int entry) {
        return im.length == 0 ? 0 : im[entry];
    }
}
