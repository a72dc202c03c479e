package unravel.core.engine.rank;

import unravel.api.numerics.Dense;

/** The Hermitian operator Σ wₖ(|lₖ⟩⟨rₖ| + |rₖ⟩⟨lₖ|), over the columns of two blocks that may be the same one. */
@SuppressWarnings("ArrayRecordComponent")
record Terms(Dense left, Dense right, double[] weights) {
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
