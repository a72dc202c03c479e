package unravel.core.model.data;

import org.jspecify.annotations.Nullable;
import unravel.api.Ket;
import unravel.api.KetBuffer;
import unravel.api.Matrix;
import unravel.api.MatrixBuilder;
import unravel.core.model.source.Limits;
import unravel.core.model.source.Place;

/** What an array file holds. */
public sealed interface StoredArray {
    /** A vector, or a matrix of one column. */
    record Column(Ket ket) implements StoredArray {}

    /** A matrix of one row, with the entries as they are stored. */
    record Row(Ket entries) implements StoredArray {}

    record Square(Matrix matrix) implements StoredArray {}

    /** Collects the entries of an array. Entries at one place add up. */
    final class Builder {
        private final int rows;
        private final double[] re;
        private final double[] im;
        private final @Nullable MatrixBuilder matrix;

        Builder(Place place, long rows, long columns) {
            if (Math.min(rows, columns) < 1 || (rows != columns && rows != 1 && columns != 1)) {
                throw place.error("the array must be a vector or a square matrix, but has " + rows + " rows and "
                        + columns + " columns");
            }
            long length = Math.max(rows, columns);
            if (length > 1 << 26 || 64.0 * length > Runtime.getRuntime().maxMemory()) {
                throw place.error(Limits.beyondHeap("an array of the dimension " + length));
            }
            this.rows = (int) rows;
            this.matrix = rows == columns ? Matrix.builder((int) rows) : null;
            this.re = new double[matrix == null ? (int) length : 0];
            this.im = new double[re.length];
        }

        void add(int row, int column, double real, double imaginary) {
            if (matrix != null) {
                matrix.add(row, column, real, imaginary);
            } else {
                re[row + column] += real;
                im[row + column] += imaginary;
            }
        }

        StoredArray build() {
            if (matrix != null) {
                return new Square(matrix.build());
            }
            Ket ket = KetBuffer.over(re, im).copy();
            return rows == 1 ? new Row(ket) : new Column(ket);
        }
    }
}
