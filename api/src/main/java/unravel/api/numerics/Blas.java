package unravel.api.numerics;

import unravel.api.numerics.Dense.As;

/** The two dense routines that are worth a native library. Thread-safe; each call runs on its caller's thread alone. */
public interface Blas {
    /** out += factor·A·B, for matrices that are not empty and fit together. */
    void addProduct(double factor, Dense a, As asA, Dense b, As asB, Dense out);

    /**
     * Overwrites a Hermitian matrix of this size with its eigenvectors, one in each row, if they are asked for.
     *
     * @return whether {@code values} holds the eigenvalues; otherwise the matrix is as it was
     */
    boolean diagonalise(int size, double[] re, double[] im, double[] values, boolean vectors);
}
