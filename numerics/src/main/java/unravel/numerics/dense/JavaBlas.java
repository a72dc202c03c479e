package unravel.numerics.dense;

import unravel.numerics.Tuning;
import unravel.numerics.dense.Dense.As;
import unravel.numerics.kernel.Kernel;
import unravel.numerics.kernel.Kernels;
import unravel.numerics.kernel.Rows;

/** Dense algebra in Java: for small matrices, and wherever the native library does not load. */
final class JavaBlas implements Blas {
    /** Each row of A passes through the kernel, which wants a complex B as it is stored. */
    @Override
    public void addProduct(double re, double im, Dense a, As asA, Dense b, As asB, Dense out, Dense.Window window) {
        int depth = a.columns(asA);
        if ((long) window.rows() * window.columns() * depth < Tuning.NATIVE_CALL) {
            addSmall(re, im, a, asA, b, asB, out, window);
            return;
        }
        Dense right = asB == As.PLAIN && !b.isReal() ? b : new Dense(depth, out.columns());
        for (int k = 0; !right.equals(b) && k < right.size(); k++) {
            right.re()[k] = b.re()[place(b, asB, k / out.columns(), k % out.columns())];
            right.im()[k] = imaginary(b, asB, place(b, asB, k / out.columns(), k % out.columns()));
        }
        Dense sum = out.isReal() ? Dense.over(out.rows(), out.columns(), out.re(), new double[out.size()]) : out;
        Rows row = new Rows();
        for (int j = window.top(); j < window.bottom(); j++) {
            row.clear();
            for (int k = 0; k < depth; k++) {
                row.add(j, k, a.re()[place(a, asA, j, k)], imaginary(a, asA, place(a, asA, j, k)));
            }
            Kernel kernel = Kernels.forWork(2L * depth * window.columns());
            kernel.multiply(
                    row.finish(), 0, 1, re, im, right, sum, true, out.offset() + window.left(), window.columns());
        }
    }

    private static void addSmall(
            double re, double im, Dense a, As asA, Dense b, As asB, Dense out, Dense.Window window) {
        for (int j = window.top(); j < window.bottom(); j++) {
            for (int l = window.left(); l < window.right(); l++) {
                double x = 0;
                double y = 0;
                for (int k = 0; k < a.columns(asA); k++) {
                    int left = place(a, asA, j, k);
                    int right = place(b, asB, k, l);
                    x += a.re()[left] * b.re()[right] - imaginary(a, asA, left) * imaginary(b, asB, right);
                    y += a.re()[left] * imaginary(b, asB, right) + imaginary(a, asA, left) * b.re()[right];
                }
                out.re()[place(out, As.PLAIN, j, l)] += re * x - im * y;
                if (!out.isReal()) {
                    out.im()[place(out, As.PLAIN, j, l)] += re * y + im * x;
                }
            }
        }
    }

    @Override
    public boolean diagonalise(int size, double[] re, double[] im, double[] values, boolean vectors) {
        return size > 2 && Householder.diagonalise(size, re, im, values, vectors);
    }

    private static int place(Dense matrix, As as, int row, int column) {
        return matrix.offset() + (as == As.PLAIN ? row * matrix.columns() + column : column * matrix.columns() + row);
    }

    private static double imaginary(Dense matrix, As as, int place) {
        return matrix.isReal() ? 0 : as == As.ADJOINT ? -matrix.im()[place] : matrix.im()[place];
    }
}
