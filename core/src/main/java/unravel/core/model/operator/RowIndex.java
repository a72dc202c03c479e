package unravel.core.model.operator;

import unravel.api.Matrix;

/** A matrix's entries in arrays, so that a loop can go to any row. Row r has those from start[r] to start[r + 1]. */
final class RowIndex implements Matrix.EntryVisitor {
    final int[] start;
    final int[] columns;
    final double[] re;
    final double[] im;
    private int size;

    RowIndex(Matrix matrix) {
        start = new int[matrix.dimension() + 1];
        columns = new int[matrix.entries()];
        re = new double[columns.length];
        im = new double[columns.length];
        matrix.forEach(this);
        for (int row = 0; row < matrix.dimension(); row++) {
            start[row + 1] += start[row];
        }
    }

    @Override
    public void visit(int row, int column, double real, double imaginary) {
        start[row + 1]++;
        columns[size] = column;
        re[size] = real;
        im[size++] = imaginary;
    }
}
