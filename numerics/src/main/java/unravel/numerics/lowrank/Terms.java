package unravel.numerics.lowrank;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import unravel.numerics.dense.Columns;
import unravel.numerics.dense.Dense;

/** The Hermitian operator Σ wₖ(|lₖ⟩⟨rₖ| + |rₖ⟩⟨lₖ|), over the columns of two blocks that may be the same one. */
@SuppressWarnings("ArrayRecordComponent")
public record Terms(Dense left, Dense right, double[] weights) {
    /** What takes terms, and may hold on to some of their blocks. */
    public interface Sum {
        Sum add(List<Terms> terms);

        boolean holds(Dense block);
    }

    public static boolean anyHas(List<Terms> terms, Dense block) {
        return terms.stream().anyMatch(part -> part.left.equals(block) || part.right.equals(block));
    }

    /** Their sum, with the blocks side by side. There is at least one. */
    public static Terms join(List<Terms> sum, Work work) {
        if (sum.size() == 1) {
            return sum.get(0);
        }
        Dense left = work.join(sum.stream().map(Terms::left).toList());
        Dense right = sum.stream().allMatch(Terms::isDiagonal)
                ? left
                : work.join(sum.stream().map(Terms::right).toList());
        return new Terms(
                left,
                right,
                sum.stream().map(Terms::weights).flatMapToDouble(Arrays::stream).toArray());
    }

    /** factor·MXM†, for the linear map M of blocks. */
    public Terms map(UnaryOperator<Dense> map, double factor) {
        Dense moved = map.apply(left);
        return new Terms(moved, isDiagonal() ? moved : map.apply(right), Columns.times(factor, weights));
    }

    int vectors() {
        return isDiagonal() ? size() : 2 * size();
    }

    public int size() {
        return weights.length;
    }

    /** Whether each term is a multiple of a projector. */
    boolean isDiagonal() {
        return left.equals(right);
    }

    public double trace() {
        return 2 * Columns.dot(weights, Columns.overlaps(left, right));
    }

    /** 2|wₖ|‖lₖ‖‖rₖ‖, which bounds the trace norm of each term. */
    public double[] masses() {
        double[] masses = Columns.squaredNorms(left);
        double[] others = isDiagonal() ? masses : Columns.squaredNorms(right);
        for (int k = 0; k < masses.length; k++) {
            masses[k] = 2 * Math.abs(weights[k]) * Math.sqrt(masses[k] * others[k]);
        }
        return masses;
    }

    /** The terms that were drawn, weighted so as to stand for all. */
    public Terms drawn(Draw draw, Work work) {
        Dense kept = work.select(left, draw.kept());
        return new Terms(kept, isDiagonal() ? kept : work.select(right, draw.kept()), draw.reweigh(weights));
    }
}
