package unravel.core.engine.rank;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import unravel.api.numerics.Dense;

/** The Hermitian operator Σ wₖ(|lₖ⟩⟨rₖ| + |rₖ⟩⟨lₖ|), over the columns of two blocks that may be the same one. */
@SuppressWarnings("ArrayRecordComponent")
record Terms(Dense left, Dense right, double[] weights) {
    /** Their sum, with the blocks side by side. There is at least one. */
    static Terms join(List<Terms> sum) {
        if (sum.size() == 1) {
            return sum.get(0);
        }
        Dense left = Columns.join(sum.stream().map(Terms::left).toList(), new Dense(0, 0));
        Dense right = sum.stream().allMatch(Terms::isDiagonal)
                ? left
                : Columns.join(sum.stream().map(Terms::right).toList(), new Dense(0, 0));
        return new Terms(
                left,
                right,
                sum.stream().map(Terms::weights).flatMapToDouble(Arrays::stream).toArray());
    }

    /** factor·MXM†, for the linear map M of blocks. */
    Terms map(UnaryOperator<Dense> map, double factor) {
        Dense moved = map.apply(left);
        return new Terms(moved, isDiagonal() ? moved : map.apply(right), Columns.times(factor, weights));
    }

    int vectors() {
        return isDiagonal() ? size() : 2 * size();
    }

    int size() {
        return weights.length;
    }

    /** Whether each term is a multiple of a projector. */
    @SuppressWarnings("ReferenceEquality")
    boolean isDiagonal() {
        return left == right;
    }

    double trace() {
        return 2 * Columns.dot(weights, Columns.overlaps(left, right));
    }

    /** 2|wₖ|‖lₖ‖‖rₖ‖, which bounds the trace norm of each term. */
    double[] masses() {
        double[] masses = Columns.squaredNorms(left);
        double[] others = isDiagonal() ? masses : Columns.squaredNorms(right);
        for (int k = 0; k < masses.length; k++) {
            masses[k] = 2 * Math.abs(weights[k]) * Math.sqrt(masses[k] * others[k]);
        }
        return masses;
    }

    /** The terms that were drawn, weighted so as to stand for all. */
    Terms drawn(Draw draw) {
        Dense kept = Columns.select(left, draw.kept());
        return new Terms(kept, isDiagonal() ? kept : Columns.select(right, draw.kept()), draw.reweigh(weights));
    }
}
