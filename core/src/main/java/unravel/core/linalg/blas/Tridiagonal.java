package unravel.core.linalg.blas;

import org.bytedeco.openblas.global.openblas;
import unravel.api.numerics.Dense;

/**
 * A Hermitian matrix as QTQ†, with T real and tridiagonal. Half the work of a whole eigenproblem is to multiply the
 * eigenvectors of T by Q, and here only those that are wanted are.
 */
final class Tridiagonal {
    private static final int COLUMN_MAJOR = 102;
    private static final byte LOWER = 'L';

    /** LAPACK's work space for each column: narrow panels suit the sizes that fit a processor's cache. */
    private static final int PANEL = 32;

    private final int size;

    /** The matrix by columns, and then the reflections that make up Q. */
    private final double[] reflections;

    private final double[] factors;
    private final double[] values;
    private final double[] vectors;

    Tridiagonal(Dense matrix) {
        size = matrix.rows();
        reflections = new double[2 * size * size];
        factors = new double[2 * size];
        values = new double[size];
        vectors = new double[size * size];
        for (int j = 0; j < size; j++) {
            for (int k = j * size + j; k < (j + 1) * size; k++) {
                reflections[2 * k] = matrix.re()[k];
                reflections[2 * k + 1] = matrix.isReal() ? 0 : -matrix.im()[k];
            }
        }
    }

    /** Whether LAPACK succeeded. */
    boolean solve() {
        double[] beside = new double[size];
        double[] work = new double[2 * PANEL * size];
        return openblas.LAPACKE_zhetrd_work(
                                COLUMN_MAJOR,
                                LOWER,
                                size,
                                reflections,
                                size,
                                values,
                                beside,
                                factors,
                                work,
                                PANEL * size)
                        == 0
                && openblas.LAPACKE_dstedc(COLUMN_MAJOR, (byte) 'I', size, values, beside, vectors, size) == 0;
    }

    /** The eigenvalues, rising. */
    double[] values() {
        return values;
    }

    /** The eigenvectors at these places, one in each column. */
    Dense eigenvectors(int[] places) {
        int count = places.length;
        double[] chosen = new double[2 * size * count];
        for (int k = 0; k < count; k++) {
            for (int j = 0; j < size; j++) {
                chosen[2 * (k * size + j)] = vectors[places[k] * size + j];
            }
        }
        if (count > 0
                && openblas.LAPACKE_zunmtr(
                                COLUMN_MAJOR,
                                (byte) 'L',
                                LOWER,
                                (byte) 'N',
                                size,
                                count,
                                reflections,
                                size,
                                factors,
                                chosen,
                                size)
                        != 0) {
            throw new IllegalStateException("LAPACK could not apply its own reflections");
        }
        Dense columns = new Dense(size, count);
        for (int k = 0; k < count; k++) {
            for (int j = 0; j < size; j++) {
                columns.re()[j * count + k] = chosen[2 * (k * size + j)];
                columns.im()[j * count + k] = chosen[2 * (k * size + j) + 1];
            }
        }
        return columns;
    }
}
