package unravel.numerics.storage;

import java.util.Arrays;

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
    public double[] get(int row, int column) {
        int k = Arrays.binarySearch(columns, rowStart[row], rowStart[row + 1], column);
        return k < 0 ? new double[2] : new double[] {re[k], imaginary(k)};
    }

    @Override
    public void forEach(Visitor visitor) {
        for (int row = 0; row < dimension; row++) {
            for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
                visitor.visit(row, columns[k], re[k], imaginary(k));
            }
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
