package unravel.core.blas;

import java.util.concurrent.Semaphore;
import java.util.function.Function;
import org.bytedeco.openblas.global.openblas;
import org.bytedeco.openblas.global.openblas_nolapack;
import unravel.numerics.dense.Backends;
import unravel.numerics.dense.Blas;
import unravel.numerics.dense.Dense;
import unravel.numerics.dense.Dense.As;

/** OpenBLAS, kept to the calling thread. */
public final class OpenBlas implements Blas {
    private static final int COLUMN_MAJOR = 102;
    private static final ThreadLocal<RealProducts> PRODUCTS = ThreadLocal.withInitial(RealProducts::new);
    private static final ThreadLocal<SingleProducts> SINGLE_PRODUCTS = ThreadLocal.withInitial(SingleProducts::new);

    private static final ThreadLocal<Tridiagonal> REDUCTIONS = ThreadLocal.withInitial(Tridiagonal::new);

    /** The library is built with work space for this many callers at once. */
    private static final Semaphore CALLERS = new Semaphore(64);

    private final boolean single;

    /** Throws a {@link LinkageError} if the library does not load. */
    public OpenBlas() {
        this(false);
        NativeJars.reveal();
        Dense one = Dense.real(1, 1);
        addProduct(1, 0, one, As.PLAIN, one, As.PLAIN, one, one.whole());
        openblas_nolapack.blas_set_num_threads(1);
    }

    private OpenBlas(boolean single) {
        this.single = single;
    }

    @Override
    public Blas rough() {
        return new OpenBlas(true);
    }

    @Override
    public void addProduct(double re, double im, Dense a, As asA, Dense b, As asB, Dense out, Dense.Window window) {
        CALLERS.acquireUninterruptibly();
        try {
            if (single && !out.isReal() && window.rows() * window.columns() == out.size()) {
                SINGLE_PRODUCTS.get().add(re, im, a, asA, b, asB, out);
            } else {
                PRODUCTS.get().add(re, im, a, asA, b, asB, out, window);
            }
        } finally {
            CALLERS.release();
        }
    }

    @Override
    public Dense eigenvectors(Dense matrix, Function<double[], int[]> choice, Dense out) {
        boolean found;
        CALLERS.acquireUninterruptibly();
        try {
            found = single
                    ? SingleTridiagonal.eigenvectors(matrix, choice, out)
                    : REDUCTIONS.get().eigenvectors(matrix, choice, out);
        } catch (LinkageError withoutLapack) {
            found = false;
        } finally {
            CALLERS.release();
        }
        return found ? out : Blas.super.eigenvectors(matrix, choice, out);
    }

    /** LAPACK reads by columns, and so sees the conjugate matrix unless the imaginary parts change their sign. */
    @Override
    public boolean diagonalise(int size, double[] re, double[] im, double[] values, boolean vectors) {
        int parts = 1;
        for (int k = 0; k < size * size && parts == 1; k++) {
            parts = im[k] == 0 ? 1 : 2;
        }
        double[] matrix = new double[parts * size * size];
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
