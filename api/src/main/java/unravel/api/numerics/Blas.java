package unravel.api.numerics;

import java.util.function.Function;
import unravel.api.numerics.Dense.As;

/** The dense routines that are worth a native library. Thread-safe; each call runs on its caller's thread alone. */
public interface Blas {
    /** out += factor·A·B, for matrices that are not empty and fit together. */
    void addProduct(double factor, Dense a, As asA, Dense b, As asB, Dense out);

    /** One whose products and chosen eigenvectors may be right to single precision only, if that is faster. */
    default Blas rough() {
        return this;
    }

    /**
     * Overwrites a Hermitian matrix of this size with its eigenvectors, one in each row, if they are asked for.
     *
     * @return whether {@code values} holds the eigenvalues; otherwise the matrix is as it was
     */
    boolean diagonalise(int size, double[] re, double[] im, double[] values, boolean vectors);

    /**
     * Some eigenvectors of a Hermitian matrix, one in each column: those whose places {@code choice} names when it is shown
     * the rising eigenvalues. The basis that they come from does not depend on the choice, even among equal eigenvalues.
     */
    default Dense eigenvectors(Dense matrix, Function<double[], int[]> choice) {
        return new HermitianEigen().reset(matrix).solve(true).chosen(choice);
    }
}
