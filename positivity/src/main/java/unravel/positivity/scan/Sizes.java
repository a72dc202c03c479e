package unravel.positivity.scan;

import java.util.List;
import unravel.api.Channel;
import unravel.api.Matrix;
import unravel.api.Operator;
import unravel.api.equation.Matrices;
import unravel.numerics.storage.Row;
import unravel.numerics.storage.Storage;

/** The number of entries of operators, for a {@link Budget}. A large one is judged by a few of its rows. */
public final class Sizes {
    private static final int COUNTED_UP_TO = 128;
    private static final int ROWS = 8;

    private Sizes() {}

    public static double entries(List<Channel> channels) {
        return channels.stream()
                .mapToDouble(channel -> entries(channel.operator()))
                .sum();
    }

    public static double entries(Operator operator) {
        return operator.terms().stream()
                .mapToDouble(term -> entries(term.matrix()))
                .sum();
    }

    private static double entries(Matrix matrix) {
        int dimension = matrix.dimension();
        if (dimension <= COUNTED_UP_TO) {
            return matrix.entries();
        }
        Storage storage = Matrices.storage(matrix);
        Row row = new Row();
        double sampled = 0;
        for (int k = 1; k <= ROWS; k++) {
            sampled +=
                    storage.row((int) (k * 0.6180339887 % 1 * dimension), row).size();
        }
        return Math.max(sampled / ROWS * dimension, storage.bytes() / 24.0);
    }
}
