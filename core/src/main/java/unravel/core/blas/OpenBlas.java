package unravel.core.blas;

import java.util.concurrent.Semaphore;
import org.bytedeco.openblas.global.openblas;
import org.bytedeco.openblas.global.openblas_nolapack;
import org.jspecify.annotations.Nullable;
import unravel.numerics.Tuning;
import unravel.numerics.dense.Backends;
import unravel.numerics.dense.Blas;
import unravel.numerics.dense.Dense;
import unravel.numerics.dense.Dense.As;

/** OpenBLAS, kept to the calling thread. */
public final class OpenBlas implements Blas {
    private static final int COLUMN_MAJOR = 102;
    private static final ThreadLocal<RealProducts> PRODUCTS = ThreadLocal.withInitial(RealProducts::new);
    /** What LAPACK works in. It is kept only up to the sizes that an inner loop takes. */
    private static final ThreadLocal<double[]> MATRIX = ThreadLocal.withInitial(() -> new double[0]);

    /** The library is built with work space for this many callers at once. */
    private static final Semaphore CALLERS = new Semaphore(64);

    /** Throws a {@link LinkageError} if the library does not load. */
    public OpenBlas() {

        NativeJars.reveal();
        Dense one = Dense.real(1, 1);
        addProduct(1, 0, one, As.PLAIN, one, As.PLAIN, one, one.whole());
        openblas_nolapack.blas_set_num_threads(1);
    }

    @Override
    public void addProduct(double re, double im, Dense a, As asA, Dense b, As asB, Dense out, Dense.Window window) {
        CALLERS.acquireUninterruptibly();
        try {
            PRODUCTS.get().add(re, im, a, asA, b, asB, out, window);
        } finally {
            CALLERS.release();
        }
    }

    @Override
    public @Nullable Eigenbasis eigenbasis(Dense matrix) {
        int n = matrix.rows();
        double[] entries = new Dense(0, 0).set(matrix).interleaved();
        double[] values = new double[2 * n];
        double[] vectors = new double[2 * n * n];
        int[] pivots = new int[n];
        int byRows = openblas.LAPACK_ROW_MAJOR;
        CALLERS.acquireUninterruptibly();
        try {
            if (openblas.LAPACKE_zgeev(
                            byRows, (byte) 'N', (byte) 'V', n, entries, n, values, new double[2], n, vectors, n)
                    != 0) {
                return null;
            }
            double[] inverse = vectors.clone();
            boolean regular = openblas.LAPACKE_zgetrf(byRows, n, n, inverse, n, pivots) == 0
                    && openblas.LAPACKE_zgetri(byRows, n, inverse, n, pivots) == 0;
            return regular
                    ? new Eigenbasis(
                            Dense.ofInterleaved(n, values),
                            Dense.ofInterleaved(n, vectors),
                            Dense.ofInterleaved(n, inverse))
                    : null;
        } catch (LinkageError withoutLapack) {
            return null;
        } finally {
            CALLERS.release();
        }
    }

    /** LAPACK reads by columns, and so sees the conjugate matrix unless the imaginary parts change their sign. */
    @Override
    public boolean diagonalise(int size, double[] re, double[] im, double[] values, boolean vectors) {
        int parts = 1;
        for (int k = 0; k < size * size && parts == 1; k++) {
            parts = im[k] == 0 ? 1 : 2;
        }
        double[] matrix = MATRIX.get().length < parts * size * size ? new double[parts * size * size] : MATRIX.get();
        if (size <= Tuning.WHOLE_KICK) {
            MATRIX.set(matrix);
        }
        for (int k = 0; k < size * size; k++) {
            matrix[parts * k + parts - 1] = -im[k];
            matrix[parts * k] = re[k];
        }
        byte job = (byte) (vectors ? 'V' : 'N');
        int status;
        CALLERS.acquireUninterruptibly();
        try {
            status = parts == 1
                    ? openblas.LAPACKE_dsyevd(COLUMN_MAJOR, job, (byte) 'L', size, matrix, size, values)
                    : openblas.LAPACKE_zheevd(COLUMN_MAJOR, job, (byte) 'L', size, matrix, size, values);
        } catch (LinkageError withoutLapack) {
            return Backends.JAVA.diagonalise(size, re, im, values, vectors);
        } finally {
            CALLERS.release();
        }
        for (int k = 0; status == 0 && k < size * size; k++) {
            re[k] = matrix[parts * k];
            im[k] = parts == 1 ? 0 : matrix[2 * k + 1];
        }
        return status == 0;
    }
}
