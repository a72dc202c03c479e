package unravel.api;

import unravel.numerics.storage.SparseBuilder;
import unravel.numerics.storage.TooLargeException;

/** Collects the entries of a {@link Matrix} in any order. Entries at one place add up. */
public final class MatrixBuilder {
    private final SparseBuilder entries;

    MatrixBuilder(int dimension) {
        entries = new SparseBuilder(dimension);
    }

    /** Adds real + i·imaginary to the entry. */
    public MatrixBuilder add(int row, int column, double real, double imaginary) {
        try {
            entries.add(row, column, real, imaginary);
        } catch (TooLargeException large) {
            throw Matrix.refusal(large);
        }
        return this;
    }

    public Matrix build() {
        return new Matrix(entries.build().compact());
    }
}
