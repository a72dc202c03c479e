package unravel.numerics.storage;

import java.util.Arrays;
import java.util.SplittableRandom;
import unravel.numerics.dense.Columns;
import unravel.numerics.dense.Dense;
import unravel.numerics.dense.Dense.As;

/** The spectral norm of a matrix, where a rough value serves better than a safe bound. */
public final class Norms {
    private static final int POWERS = 6;

    private Norms() {}

    /** About ‖A‖. The bound from rows and columns is far too high for a dense matrix, so that takes the power method. */
    public static double estimate(Storage matrix) {
        if (!(matrix instanceof Full full)) {
            return matrix.normBound();
        }
        SplittableRandom random = new SplittableRandom(1);
        Dense x = new Dense(matrix.dimension(), 2);
        Arrays.setAll(x.re(), k -> random.nextDouble(-1, 1));
        Arrays.setAll(x.im(), k -> random.nextDouble(-1, 1));
        Dense y = new Dense(0, 0);
        double norm = 0;
        for (int k = 0; k < 2 * POWERS; k++) {
            double length = Columns.norm(x);
            if (!(length > 0)) {
                return matrix.normBound();
            }
            y.setProduct(full.dense(), k % 2 == 0 ? As.PLAIN : As.ADJOINT, x, As.PLAIN);
            norm = Columns.norm(y) / length;
            x.clear().add(1 / (norm * length), 0, y);
        }
        return 1.05 * norm;
    }
}
