package unravel.core.linalg;

import java.util.Arrays;
import java.util.function.Consumer;

/** The entries of a real matrix that are not zero, row by row. Immutable. */
final class RealMatrix {
    @FunctionalInterface
    interface Visitor {
        void visit(int row, int column, double value);
    }

    final int[] rowStart;
    final int[] columns;
    final double[] values;

    private RealMatrix(int[] rowStart) {
        this.rowStart = rowStart;
        this.columns = new int[rowStart[rowStart.length - 1]];
        this.values = new double[columns.length];
    }

    /** {@code entries} is called twice, and visits each entry once. */
    static RealMatrix of(int dimension, Consumer<Visitor> entries) {
        int[] rowStart = new int[dimension + 1];
        entries.accept((row, column, value) -> rowStart[row + 1] += value == 0 ? 0 : 1);
        for (int row = 0; row < dimension; row++) {
            rowStart[row + 1] += rowStart[row];
        }
        RealMatrix matrix = new RealMatrix(rowStart);
        int[] next = Arrays.copyOf(rowStart, dimension);
        entries.accept((row, column, value) -> {
            if (value != 0) {
                matrix.columns[next[row]] = column;
                matrix.values[next[row]++] = value;
            }
        });
        return matrix;
    }
}
