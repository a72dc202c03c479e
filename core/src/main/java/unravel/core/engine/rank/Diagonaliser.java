package unravel.core.engine.rank;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import unravel.api.numerics.Dense;
import unravel.api.numerics.Dense.As;

/**
 * Diagonalises a sum of terms within the span of their vectors, or in the whole space if they nearly fill it. This is where
 * positive and negative terms cancel. For one thread.
 */
final class Diagonaliser {
    private final Work work;
    private final Stack stack = new Stack();
    private final List<Terms> waiting = new ArrayList<>();
    private final Dense scaled = new Dense(0, 0);

    /** Σ w|l⟩⟨r| over the terms that no longer wait. It has no rows while they all do. */
    private final Dense square = new Dense(0, 0);

    Diagonaliser(Work work) {
        this.work = work;
    }

    /** Whether the whole space is the quicker place for so many vectors. */
    static boolean fills(int dimension, double vectors) {
        return vectors > 0.7 * dimension;
    }

    /** Adds to the sum, which begins at zero. */
    Diagonaliser add(List<Terms> sum) {
        waiting.addAll(sum);
        if (!sum.isEmpty()
                && fills(
                        sum.get(0).left().rows(),
                        waiting.stream().mapToInt(Terms::vectors).sum())) {
            multiplyOut(work);
        }
        return this;
    }

    /**
     * The orthonormal eigenvectors of the sum that {@code choice} draws from the rising eigenvalues, with their new weights.
     * The sum is zero again afterwards.
     */
    Mixture diagonalise(Function<double[], Draw> choice) {
        if (square.rows() > 0) {
            multiplyOut(work);
            return solve(choice, work);
        }
        // A span is found from the squares of its vectors, and so loses half the digits.
        Work precise = work.precise();
        Span span = new Span(stack.set(waiting).columns, precise);
        Dense coordinates = span.coordinates();
        waiting.clear();
        waiting.add(new Terms(
                Columns.select(coordinates, stack.left), Columns.select(coordinates, stack.right), stack.weights));
        multiplyOut(precise);
        Mixture small = solve(choice, precise);
        return new Mixture(span.vectors(small.vectors(), precise), small.weights());
    }

    private void multiplyOut(Work by) {
        if (waiting.isEmpty()) {
            return;
        }
        Terms all = Terms.join(waiting);
        waiting.clear();
        if (square.rows() == 0) {
            square.reshape(all.left().rows(), all.left().rows()).clear();
        }
        Columns.scale(Columns.join(List.of(all.left()), scaled), all.weights());
        by.addProduct(scaled, As.PLAIN, all.right(), As.ADJOINT, square);
    }

    private Mixture solve(Function<double[], Draw> choice, Work by) {
        int size = square.rows();
        addAdjoint(square.re(), 1, size);
        addAdjoint(square.im(), -1, size);
        double[][] weights = {{}};
        Dense vectors = by.eigenvectors(square, values -> {
            Draw draw = choice.apply(values);
            weights[0] = draw.reweigh(values);
            return draw.kept();
        });
        square.reshape(0, 0);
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
