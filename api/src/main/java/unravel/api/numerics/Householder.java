package unravel.api.numerics;

import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.decompose.hessenberg.TridiagonalDecompositionHouseholder_ZDRM;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.RealVector;
import unravel.api.Complex;

/** The eigenproblem of a large Hermitian matrix: A = QTQ†, and phases that make the tridiagonal T real. */
final class Householder {
    private Householder() {}

    static void diagonalise(HermitianEigen problem, boolean vectors) {
        int n = problem.size;
        double scale = 0;
        for (int k = 0; k < n * n; k++) {
            scale = Math.max(scale, Math.abs(problem.re[k]) + Math.abs(problem.im[k]));
        }
        ZMatrixRMaj matrix = new ZMatrixRMaj(n, n);
        for (int k = 0; k < n * n; k++) {
            // Entries far below rounding would underflow when a reflection squares them.
            double re = problem.re[k] / scale;
            double im = problem.im[k] / scale;
            matrix.set(k / n, k % n, Math.abs(re) < 1e-30 ? 0 : re, Math.abs(im) < 1e-30 ? 0 : im);
        }
        TridiagonalDecompositionHouseholder_ZDRM reduction = new TridiagonalDecompositionHouseholder_ZDRM();
        if (!reduction.decompose(matrix)) {
            throw new ArithmeticException("the reduction to tridiagonal form failed");
        }
        ZMatrixRMaj t = reduction.getT(null);
        double[] main = new double[n];
        double[] off = new double[n - 1];
        Complex[] phases = new Complex[n];
        phases[0] = Complex.ONE;
        for (int j = 0; j < n; j++) {
            // The shift keeps the solver's relative convergence test away from clusters at zero.
            main[j] = t.getReal(j, j) + 1;
            if (j > 0) {
                Complex below = new Complex(t.getReal(j, j - 1), t.getImag(j, j - 1));
                off[j - 1] = below.abs();
                phases[j] = off[j - 1] == 0
                        ? Complex.ONE
                        : phases[j - 1].times(below).times(1 / off[j - 1]);
            }
        }
        EigenDecompositionSymmetric real = new EigenDecompositionSymmetric(main, off);
        for (int k = 0; k < n; k++) {
            problem.values[k] = (real.getEigenvalue(k) - 1) * scale;
        }
        if (vectors) {
            transformBack(problem, reduction.getQ(null, false), phases, real);
        }
    }

    private static void transformBack(
            HermitianEigen problem, ZMatrixRMaj q, Complex[] phases, EigenDecompositionSymmetric real) {
        int n = problem.size;
        for (int k = 0; k < n; k++) {
            RealVector vector = real.getEigenvector(k);
            for (int row = 0; row < n; row++) {
                double re = 0;
                double im = 0;
                for (int j = 0; j < n; j++) {
                    double x = phases[j].re() * vector.getEntry(j);
                    double y = phases[j].im() * vector.getEntry(j);
                    re += q.getReal(row, j) * x - q.getImag(row, j) * y;
                    im += q.getReal(row, j) * y + q.getImag(row, j) * x;
                }
                problem.vectorsRe[k * n + row] = re;
                problem.vectorsIm[k * n + row] = im;
            }
        }
    }
}
