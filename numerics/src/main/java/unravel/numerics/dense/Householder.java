package unravel.numerics.dense;

import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.decompose.hessenberg.TridiagonalDecompositionHouseholder_ZDRM;
import org.hipparchus.complex.Complex;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.EigenDecompositionSymmetric;

/** The eigenproblem of a large Hermitian matrix: A = QTQ†, and phases that make the tridiagonal T real. */
final class Householder {
    private Householder() {}

    /** As {@link Blas#diagonalise}. */
    static boolean diagonalise(int n, double[] re, double[] im, double[] values, boolean vectors) {
        double scale = Double.MIN_NORMAL;
        for (int k = 0; k < n * n; k++) {
            scale = Math.max(scale, Math.abs(re[k]) + Math.abs(im[k]));
        }
        ZMatrixRMaj matrix = new ZMatrixRMaj(n, n);
        for (int k = 0; k < n * n; k++) {
            // Entries far below rounding would underflow when a reflection squares them.
            double x = re[k] / scale;
            double y = im[k] / scale;
            matrix.set(k / n, k % n, Math.abs(x) < 1e-30 ? 0 : x, Math.abs(y) < 1e-30 ? 0 : y);
        }
        TridiagonalDecompositionHouseholder_ZDRM reduction = new TridiagonalDecompositionHouseholder_ZDRM();
        if (!reduction.decompose(matrix)) {
            return false;
        }
        ZMatrixRMaj t = reduction.getT(null);
        double[] main = new double[n];
        double[] off = new double[n - 1];
        Complex[] phases = new Complex[n];
        phases[0] = Complex.ONE;
        double shift = 0;
        for (int j = 0; j < n; j++) {
            main[j] = t.getReal(j, j);
            if (j > 0) {
                Complex below = new Complex(t.getReal(j, j - 1), t.getImag(j, j - 1));
                off[j - 1] = below.norm();
                phases[j] = off[j - 1] < 1e-100
                        ? Complex.ONE
                        : phases[j - 1].multiply(below).multiply(1 / off[j - 1]);
            }
            shift = Math.max(shift, 4 * Math.max(Math.abs(main[j]), j > 0 ? off[j - 1] : 0));
        }
        // The solver's test of convergence is relative to each eigenvalue, so all are moved well away from zero.
        for (int j = 0; j < n; j++) {
            main[j] += shift;
        }
        EigenDecompositionSymmetric real;
        try {
            real = new EigenDecompositionSymmetric(main, off);
        } catch (MathIllegalStateException unconverged) {
            return false;
        }
        for (int k = 0; k < n; k++) {
            values[k] = (real.getEigenvalue(k) - shift) * scale;
        }
        if (vectors) {
            transformBack(reduction.getQ(null, false), phases, real, Dense.over(n, n, re, im));
        }
        return true;
    }

    /** Row k of the result is Q·diag(phases) times eigenvector k of the real matrix. */
    private static void transformBack(ZMatrixRMaj q, Complex[] phases, EigenDecompositionSymmetric real, Dense out) {
        int n = phases.length;
        Dense turned = new Dense(n, n);
        Dense vectors = Dense.real(n, n);
        for (int row = 0; row < n; row++) {
            System.arraycopy(real.getEigenvector(row).toArray(), 0, vectors.re(), row * n, n);
            for (int j = 0; j < n; j++) {
                Complex entry = new Complex(q.getReal(row, j), q.getImag(row, j)).multiply(phases[j]);
                turned.re()[row * n + j] = entry.getReal();
                turned.im()[row * n + j] = entry.getImaginary();
            }
        }
        Backends.JAVA.addProduct(1, 0, vectors, Dense.As.PLAIN, turned, Dense.As.TRANSPOSED, out.clear(), out.whole());
    }
}
