package unravel.core.engine.rank;

import java.util.List;
import java.util.function.Function;
import unravel.api.numerics.Dense;
import unravel.api.numerics.Dense.As;
import unravel.api.numerics.HermitianEigen;

/**
 * Diagonalises a sum of terms within the span of their vectors, or in the whole space if they nearly fill it. This is where
 * positive and negative terms cancel. For one thread.
 */
final class Diagonaliser {
    private final Effort effort;
    private final Stack stack = new Stack();
    private final Dense left = new Dense(0, 0);
    private final Dense right = new Dense(0, 0);
    private final Dense square = new Dense(0, 0);

    Diagonaliser(Effort effort) {
        this.effort = effort;
    }

    /** Whether the whole space is the quicker place for so many vectors. */
    static boolean fills(int dimension, double vectors) {
        return vectors > 0.7 * dimension;
    }

    /** The orthonormal eigenvectors that {@code choice} draws from the rising eigenvalues, with their new weights. */
    Mixture diagonalise(List<Terms> sum, Function<double[], Draw> choice) {
        Dense columns = stack.set(sum).columns;
        effort.loops(columns.size());
        if (fills(columns.rows(), columns.columns())) {
            return solve(columns, choice);
        }
        Span span = new Span(columns, effort);
        Mixture small = solve(span.coordinates(), choice);
        return new Mixture(span.vectors(small.vectors(), effort), small.weights());
    }

    private Mixture solve(Dense coordinates, Function<double[], Draw> choice) {
        int size = coordinates.rows();
        Columns.scale(Columns.select(coordinates, stack.left, left), stack.weights);
        effort.product(left, As.PLAIN, Columns.select(coordinates, stack.right, right), As.ADJOINT, square);
        addAdjoint(square.re(), 1, size);
        addAdjoint(square.im(), -1, size);
        effort.diagonalisation(size);
        double[][] weights = {{}};
        Dense vectors = HermitianEigen.eigenvectors(square, values -> {
            Draw draw = choice.apply(values);
            weights[0] = draw.reweigh(values);
            return draw.kept();
        });
        return new Mixture(vectors, weights[0]);
    }

    private static void addAdjoint(double[] plane, int sign, int size) {
        for (int j = 0; j < size; j++) {
            for (int k = j * size, mirror = j; k <= j * size + j; k++, mirror += size) {
                double sum = plane[k] + sign * plane[mirror];
                plane[k] = sum;
                plane[mirror] = sign * sum;
            }
        }
    }
}
