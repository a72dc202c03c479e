package unravel.numerics.dense;

import org.jspecify.annotations.Nullable;
import unravel.numerics.dense.Dense.As;

/** The dense routines that are worth a native library. Thread-safe; each call runs on its caller's thread alone. */
public interface Blas {
    /** out += (re + i·im)·A·B within a window that is not empty, for matrices that fit together. */
    void addProduct(double re, double im, Dense a, As asA, Dense b, As asB, Dense out, Dense.Window window);

    /**
     * Overwrites a Hermitian matrix of this size with its eigenvectors, one in each row, if they are asked for.
     *
     * @return whether {@code values} holds the eigenvalues; otherwise the matrix is as it was
     */
    boolean diagonalise(int size, double[] re, double[] im, double[] values, boolean vectors);

    /** A = V·diag(values)·V⁻¹, with the values in one column. */
    record Eigenbasis(Dense values, Dense vectors, Dense inverse) {}

    /** That of any square matrix; null if it cannot be found. Only a preconditioner needs it, so Java does without. */
    default @Nullable Eigenbasis eigenbasis(Dense matrix) {
        return null;
    }
}
