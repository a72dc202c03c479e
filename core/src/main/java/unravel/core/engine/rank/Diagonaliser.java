package unravel.core.engine.rank;

import java.util.Arrays;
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
    private final HermitianEigen eigen = HermitianEigen.repeated();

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
        eigen.reset(size);
        for (int j = 0; j < size; j++) {
            for (int l = 0, k = j * size, mirror = j; l < size; l++, k++, mirror += size) {
                eigen.add(j, l, square.re()[k] + square.re()[mirror], square.im()[k] - square.im()[mirror]);
            }
        }
        effort.diagonalisation(size);
        eigen.solve(true);
        double[] values = new double[size];
        Arrays.setAll(values, eigen::value);
        Draw draw = choice.apply(values);
        int count = draw.kept().length;
        Dense vectors = new Dense(size, count);
        for (int k = 0; k < count; k++) {
            for (int j = 0; j < size; j++) {
                vectors.re()[j * count + k] = eigen.vectorRe(draw.kept()[k], j);
                vectors.im()[j * count + k] = eigen.vectorIm(draw.kept()[k], j);
            }
        }
        return new Mixture(vectors, draw.reweigh(values));
    }
}
