package unravel.positivity.search;

import unravel.api.Ket;
import unravel.api.KetBuffer;
import unravel.numerics.dense.Cholesky;
import unravel.numerics.dense.Dense;
import unravel.numerics.dense.HermitianEigen;
import unravel.positivity.scan.Budget;

/** What the searches ask of a dense, complex Hermitian matrix. */
public final class Hermitian {
    private Hermitian() {}

    /** ⟨v|A|v⟩. */
    public static double expectation(Dense a, Ket v) {
        double sum = 0;
        for (int j = 0, at = 0; j < a.rows(); j++) {
            for (int l = 0; l < a.rows(); l++, at++) {
                sum += a.re()[at] * (v.re(j) * v.re(l) + v.im(j) * v.im(l))
                        + a.im()[at] * (v.im(j) * v.re(l) - v.re(j) * v.im(l));
            }
        }
        return sum;
    }

    /** Eigenvector k of a solved problem of this size. */
    public static Ket vector(HermitianEigen eigen, int k, int size) {
        KetBuffer vector = new KetBuffer(size);
        for (int j = 0; j < size; j++) {
            vector.set(j, eigen.vectorRe(k, j), eigen.vectorIm(k, j));
        }
        return vector.copy();
    }

    static HermitianEigen eigen(Dense a) {
        return new HermitianEigen().reset(a).solve(true);
    }

    /** The eigenvector of the lowest eigenvalue. */
    static Ket lowest(Dense a) {
        return vector(eigen(a), 0, a.rows());
    }

    /** Whether every eigenvalue is above −shift. */
    static boolean isPositive(Dense a, double shift, Budget budget) {
        budget.spend(Math.pow(a.rows(), 3) / 6 + 2.0 * a.size());
        return Cholesky.isPositive(a, shift);
    }

    static void add(Dense a, int row, int column, double re, double im) {
        a.re()[row * a.columns() + column] += re;
        a.im()[row * a.columns() + column] += im;
    }
}
