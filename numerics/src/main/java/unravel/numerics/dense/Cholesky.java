package unravel.numerics.dense;

import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_ZDRM;

/** A = LL† exists exactly when A is positive, and takes a fraction of the work of eigenvalues. */
public final class Cholesky {
    private Cholesky() {}

    /** Whether every eigenvalue of this Hermitian matrix is above −shift. */
    public static boolean isPositive(Dense a, double shift) {
        int n = a.rows();
        ZMatrixRMaj shifted = new ZMatrixRMaj(n, n);
        for (int k = 0; k < n * n; k++) {
            boolean diagonal = k % (n + 1) == 0;
            shifted.data[2 * k] = a.re()[k] + (diagonal ? shift : 0);
            shifted.data[2 * k + 1] = diagonal || a.isReal() ? 0 : a.im()[k];
        }
        return DecompositionFactory_ZDRM.chol(n, true).decompose(shifted);
    }
}
