package unravel.core.linalg;

import java.util.Arrays;
import java.util.SplittableRandom;
import unravel.api.Matrix;
import unravel.api.numerics.Dense;
import unravel.api.numerics.Dense.As;
import unravel.api.storage.Full;
import unravel.api.storage.Matrices;

/** The spectral norm of a matrix, where a rough value serves better than a safe bound. */
public final class Norms {
    private static final int POWERS = 6;

    private Norms() {}

    /** About ‖A‖. The bound from rows and columns is far too high for a dense matrix, so that takes the power method. */
    public static double estimate(Matrix matrix) {
        if (!(Matrices.storage(matrix) instanceof Full full)) {
            return matrix.normBound();
        }
        SplittableRandom random = new SplittableRandom(1);
        Dense x = new Dense(matrix.dimension(), 2);
        Arrays.setAll(x.re(), k -> random.nextDouble(-1, 1));
        Arrays.setAll(x.im(), k -> random.nextDouble(-1, 1));
        Dense y = new Dense(0, 0);
        double norm = 0;
        for (int k = 0; k < 2 * POWERS; k++) {
            double length = length(x);
            if (!(length > 0)) {
                return matrix.normBound();
            }
            y.setProduct(full.dense(), k % 2 == 0 ? As.PLAIN : As.ADJOINT, x, As.PLAIN);
            norm = length(y) / length;
            x.clear().add(1 / (norm * length), 0, y);
        }
        return 1.05 * norm;
    }

    private static double length(Dense x) {
        double sum = 0;
        for (int k = 0; k < x.size(); k++) {
            sum += x.re()[k] * x.re()[k] + x.im()[k] * x.im()[k];
        }
        return Math.sqrt(sum);
    }
}
