package unravel.numerics.lowrank;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import unravel.numerics.Tuning;
import unravel.numerics.dense.ColumnSpace;
import unravel.numerics.dense.Columns;
import unravel.numerics.dense.Dense;
import unravel.numerics.dense.Dense.As;

/**
 * Diagonalises a sum of terms within the span of their vectors, or in the whole space if they nearly fill it. This is where
 * positive and negative terms cancel. For one thread.
 */
public final class Diagonaliser implements Terms.Sum {
    private final Work work;
    private final ColumnSpace span = new ColumnSpace();
    private final List<Terms> waiting = new ArrayList<>();

    /** Σ w|l⟩⟨r| over the terms that no longer wait. It has no rows while they all do. */
    private final Dense square = new Dense(0, 0);

    public Diagonaliser(Work work) {
        this.work = work;
    }

    /** Whether the whole space is the quicker place for so many vectors. */
    public static boolean fills(int dimension, double vectors) {
        return vectors > Tuning.FILLED_SPACE * dimension;
    }

    /** Adds to the sum, which begins at zero. */
    @Override
    public Diagonaliser add(List<Terms> sum) {
        waiting.addAll(sum);
        if (!sum.isEmpty()
                && fills(
                        sum.get(0).left().rows(),
                        waiting.stream().mapToInt(Terms::vectors).sum())) {
            multiplyOut();
        }
        return this;
    }

    @Override
    public boolean holds(Dense block) {
        return Terms.anyHas(waiting, block);
    }

    /**
     * The orthonormal eigenvectors of the sum that {@code choice} draws from the rising eigenvalues, with their new weights.
     * The sum is zero again afterwards.
     */
    public Mixture diagonalise(Function<double[], Draw> choice) {
        if (square.rows() > 0) {
            multiplyOut();
            return solve(choice);
        }

        Stack stack = Stack.of(waiting, work);
        Dense coordinates = span.of(stack.columns()).coordinates();
        waiting.clear();
        waiting.add(new Terms(
                work.select(coordinates, stack.left()), work.select(coordinates, stack.right()), stack.weights()));
        multiplyOut();
        Mixture small = solve(choice);
        work.dense(stack.columns().size(), false, coordinates.columns() + small.rank());
        work.loops(Math.pow(coordinates.rows(), 2) * (coordinates.columns() / 4.0 + small.rank() / 2.0)
                + 2.0 * stack.columns().size());
        return new Mixture(
                span.vectors(small.vectors(), work.block(stack.columns().rows(), small.rank())), small.weights());
    }

    private void multiplyOut() {
        if (waiting.isEmpty()) {
            return;
        }
        int mark = work.pool.mark();
        Terms all = Terms.join(waiting, work);
        waiting.clear();
        if (square.rows() == 0) {
            square.reshape(all.left().rows(), all.left().rows()).clear();
        }
        work.addProduct(Columns.scale(work.copy(all.left()), all.weights()), As.PLAIN, all.right(), As.ADJOINT, square);
        work.pool.release(mark, block -> false);
    }

    private Mixture solve(Function<double[], Draw> choice) {

        double[][] weights = {{}};
        Dense vectors = work.eigenvectors(square.addAdjoint(1), values -> {
            Draw draw = choice.apply(values);
            weights[0] = draw.reweigh(values);
            return draw.kept();
        });
        square.reshape(0, 0);
        return new Mixture(vectors, weights[0]);
    }
}
