package unravel.core.blas;

import java.util.function.Function;
import java.util.stream.IntStream;
import org.bytedeco.openblas.global.openblas;
import unravel.numerics.dense.Dense;

/** {@link Tridiagonal} in single precision. */
final class SingleTridiagonal {
    private static final int BY_COLUMNS = openblas.LAPACK_COL_MAJOR;

    private SingleTridiagonal() {}

    static boolean eigenvectors(Dense matrix, Function<double[], int[]> choice, Dense out) {
        int n = matrix.rows();
        float[] q = new float[2 * n * n];
        float[] factors = new float[2 * n];
        float[] values = new float[n];
        float[] beside = new float[n];
        float[] vectors = new float[n * n];
        float[] work = new float[2 * Tridiagonal.PANEL * n];
        double scale = Singles.write(matrix, -1, q);
        if (openblas.LAPACKE_chetrd_work(
                                BY_COLUMNS, (byte) 'L', n, q, n, values, beside, factors, work, work.length / 2)
                        != 0
                || openblas.LAPACKE_sstedc(BY_COLUMNS, (byte) 'I', n, values, beside, vectors, n) != 0) {
            return false;
        }
        int[] places = choice.apply(
                IntStream.range(0, n).mapToDouble(k -> scale * values[k]).toArray());
        int count = places.length;
        float[] chosen = new float[2 * n * count];
        for (int k = 0; k < n * count; k++) {
            chosen[2 * k] = vectors[places[k / n] * n + k % n];
        }
        Tridiagonal.require(openblas.LAPACKE_cunmtr(
                BY_COLUMNS, (byte) 'L', (byte) 'L', (byte) 'N', n, count, q, n, factors, chosen, n));
        Tridiagonal.columns(n, count, k -> chosen[k], out);
        return true;
    }
}
