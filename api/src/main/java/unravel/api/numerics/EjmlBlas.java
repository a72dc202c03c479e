package unravel.api.numerics;

import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import unravel.api.numerics.Dense.As;

/** Dense algebra in Java: for small matrices, and wherever the native library does not load. */
final class EjmlBlas implements Blas {
    @Override
    public void addProduct(double factor, Dense a, As asA, Dense b, As asB, Dense out) {
        ZMatrixRMaj product = new ZMatrixRMaj(out.rows(), out.columns());
        CommonOps_ZDRM.mult(interleaved(a, asA), interleaved(b, asB), product);
        for (int k = 0; k < out.size(); k++) {
            out.re()[k] += factor * product.data[2 * k];
            if (!out.isReal()) {
                out.im()[k] += factor * product.data[2 * k + 1];
            }
        }
    }

    @Override
    public boolean diagonalise(int size, double[] re, double[] im, double[] values, boolean vectors) {
        return size > 2 && Householder.diagonalise(size, re, im, values, vectors);
    }

    private static ZMatrixRMaj interleaved(Dense matrix, As as) {
        ZMatrixRMaj copy = new ZMatrixRMaj(matrix.rows(as), matrix.columns(as));
        int down = as == As.PLAIN ? matrix.columns() : 1;
        int across = as == As.PLAIN ? 1 : matrix.rows();
        double sign = as == As.ADJOINT ? -1 : 1;
        for (int j = 0, k = 0; j < matrix.rows(); j++) {
            for (int l = 0; l < matrix.columns(); l++, k++) {
                int place = 2 * (j * down + l * across);
                copy.data[place] = matrix.re()[k];
                copy.data[place + 1] = matrix.isReal() ? 0 : sign * matrix.im()[k];
            }
        }
        return copy;
    }
}
