package unravel.numerics.dense;

import java.util.function.Function;
import unravel.numerics.dense.Dense.As;

/** The dense routines that are worth a native library. Thread-safe; each call runs on its caller's thread alone. */
public interface Blas {
    /** out += (re + i·im)·A·B within a window that is not empty, for matrices that fit together. */
    void addProduct(double re, double im, Dense a, As asA, Dense b, As asB, Dense out, Dense.Window window);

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
     * Overwrites {@code out} with some eigenvectors of a Hermitian matrix, one in each column: those whose places {@code choice} names when it is shown
     * the rising eigenvalues. The basis that they come from does not depend on the choice, even among equal eigenvalues.
     */
    default Dense eigenvectors(Dense matrix, Function<double[], int[]> choice, Dense out) {
        return new HermitianEigen().reset(matrix).solve(true).chosen(choice, out);
    }
}
