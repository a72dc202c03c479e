package unravel.core.blas;

import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.bytedeco.openblas.global.openblas;
import unravel.numerics.dense.Dense;

/**
 * A Hermitian matrix as QTQ†, with T real and tridiagonal. Half the work of a whole eigenproblem is to multiply the
 * eigenvectors of T by Q, and here only those that are wanted are.
 */
final class Tridiagonal {
    /** LAPACK's work space for each column: narrow panels suit the sizes that fit a processor's cache. */
    static final int PANEL = 32;

    private static final int BY_COLUMNS = openblas.LAPACK_COL_MAJOR;

    /** Work space that only grows. One thread owns it. */
    private final double[][] arrays = new double[6][0];

    /** As {@link Blas#eigenvectors}; or false, before any choice, if LAPACK fails. */
    boolean eigenvectors(Dense matrix, Function<double[], int[]> choice, Dense out) {
        int n = matrix.rows();
        double[] q = array(0, 2 * n * n);
        double[] factors = array(1, 2 * n);
        double[] values = new double[n];
        double[] beside = array(2, n);
        double[] vectors = array(3, n * n);
        double[] work = array(4, 2 * PANEL * n);
        for (int k = 0; k < n * n; k++) {
            q[2 * k] = matrix.re()[k];
            q[2 * k + 1] = matrix.isReal() ? 0 : -matrix.im()[k];
        }
        if (openblas.LAPACKE_zhetrd_work(BY_COLUMNS, (byte) 'L', n, q, n, values, beside, factors, work, PANEL * n) != 0
                || openblas.LAPACKE_dstedc(BY_COLUMNS, (byte) 'I', n, values, beside, vectors, n) != 0) {
            return false;
        }
        int[] places = choice.apply(values);
        int count = places.length;
        double[] chosen = array(5, 2 * n * count);
        for (int k = 0; k < n * count; k++) {
            chosen[2 * k] = vectors[places[k / n] * n + k % n];
            chosen[2 * k + 1] = 0;
        }
        require(openblas.LAPACKE_zunmtr(
                BY_COLUMNS, (byte) 'L', (byte) 'L', (byte) 'N', n, count, q, n, factors, chosen, n));
        columns(n, count, k -> chosen[k], out);
        return true;
    }

    private double[] array(int slot, int length) {
        arrays[slot] = arrays[slot].length < length ? new double[length] : arrays[slot];
        return arrays[slot];
    }

    static void require(int status) {
        if (status != 0) {
            throw new IllegalStateException("LAPACK could not apply its own reflections");
        }
    }

    /** Overwrites {@code out} with the matrix whose parts LAPACK holds column by column. */
    static void columns(int rows, int count, IntToDoubleFunction parts, Dense out) {
        Dense columns = out.reshape(rows, count);
        for (int k = 0; k < count; k++) {
            for (int j = 0; j < rows; j++) {
                columns.re()[j * count + k] = parts.applyAsDouble(2 * (k * rows + j));
                columns.im()[j * count + k] = parts.applyAsDouble(2 * (k * rows + j) + 1);
            }
        }
    }
}
