package unravel.core.linalg;

import org.jspecify.annotations.Nullable;
import unravel.core.linalg.kernel.Loops;
import unravel.core.linalg.kernel.Sums;

/** Forms linear combinations of some batches, their weights' logarithms included. One thread owns it. */
public final class Combiner {
    private final Workspace workspace;
    private final Batch[] terms;
    private final int fold;

    /** The rows of amplitudes. */
    private final int rows;

    private final double[][] operands;
    private final double[] factors;
    private final int[] order;
    private double[][][] spread = {};
    private double[][] uniform = {};

    /** The array of terms is live: its owner may exchange them. */
    public Combiner(Batch[] terms) {
        this.workspace = terms[0].workspace;
        this.terms = terms;
        this.fold = workspace.layout().tiling().fold();
        this.rows = terms[0].rows().length;
        this.operands = new double[terms.length][];
        this.order = Sums.inOrder(terms.length);
        this.factors = new double[terms.length];
    }

    /** out = base + Σ weights[j]·terms[j], with the same weights in all lanes. */
    public void combine(Batch out, @Nullable Batch base, double[] weights, int n) {
        for (int row = 0; row < rowsInUse(); row++) {
            int count = 0;
            for (int j = 0; j < weights.length; j++) {
                if (weights[j] != 0) {
                    factors[count] = weights[j];
                    operands[count++] = terms[j].row(row);
                }
            }
            Sums.sum(
                    out.row(row),
                    base == null ? null : base.row(row),
                    1,
                    factors,
                    operands,
                    order,
                    count,
                    length(row, n));
        }
    }

    /**
     * out[k] = Σ weights[k][first + j]·terms[j] over the terms from {@code first} up to ends[k], with a weight for each lane
     * and for k in a range. Each row is read from memory once for all k.
     */
    public void sums(double[][][] weights, int first, int[] ends, Batch[] out, int from, int to, int n) {
        int count = 0;
        for (int k = from; k < to; k++) {
            count = Math.max(count, ends[k] - first);
        }
        boolean single = n == 1 && fold > 1;
        if (spread.length < to) {
            spread = new double[to][terms.length][];
            uniform = new double[to][terms.length];
        }
        for (int k = from; k < to; k++) {
            for (int j = 0; j < count; j++) {
                uniform[k][j] = weights[k][first + j][0];
                spread[k][j] = single ? spread[k][j] : workspace.spread(k * terms.length + j, weights[k][first + j], n);
            }
        }
        for (int row = 0; from < to && row < rowsInUse(); row++) {
            for (int j = 0; j < count; j++) {
                operands[j] = terms[first + j].row(row);
            }
            for (int k = from; k < to; k++) {
                if (single) {
                    Sums.sum(out[k].row(row), null, 1, uniform[k], operands, order, ends[k] - first, length(row, n));
                } else {
                    if (row == rows) {
                        System.arraycopy(weights[k], first, spread[k], 0, count);
                    }
                    Loops.sum(out[k].row(row), spread[k], operands, ends[k] - first, length(row, n));
                }
            }
        }
    }

    private int rowsInUse() {
        return workspace.layout().weighted() ? rows + 1 : rows;
    }

    private int length(int row, int n) {
        return row < rows ? n * fold : n;
    }
}
