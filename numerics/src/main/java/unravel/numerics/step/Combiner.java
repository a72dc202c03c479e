package unravel.numerics.step;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import unravel.numerics.Tuning;
import unravel.numerics.dense.Dense;
import unravel.numerics.kernel.Sums;
import unravel.numerics.kernel.WeightedSum;

/** Forms linear combinations of some batches, their weights' logarithms included. One thread owns it. */
final class Combiner {
    /** So many numbers of four terms and of a few sums stay near the first cache. */
    private static final int CHUNK = 1024;

    private final Workspace workspace;
    private final Batch[] terms;

    /** The planes of the terms in use, and their weights. */
    private final double[][] operands;

    private final double[] factors;

    /** The array of terms is live: its owner may exchange them. */
    Combiner(Batch[] terms) {
        this.workspace = terms[0].workspace;
        this.terms = terms;

        this.operands = new double[terms.length][];
        this.factors = new double[terms.length];
    }

    /** out = base + Σ weights[j]·terms[j], with the same weights in all lanes. */
    void combine(Batch out, @Nullable Batch base, double[] weights) {
        for (int plane = 0; plane < (workspace.layout().weighted() ? 3 : 2); plane++) {
            int count = 0;
            for (int j = 0; j < weights.length; j++) {
                if (weights[j] != 0) {
                    factors[count] = weights[j];
                    operands[count++] = plane(terms[j], plane);
                }
            }
            int length = plane < 2 ? out.block().offset() + out.block().size() : out.growth().length;
            double[] start = base == null ? null : plane(base, plane);
            Sums.sum(plane(out, plane), start, factors, operands, 0, count, 0, length);
        }
    }

    /** out[k] = Σ weights[k][j]·terms[j] over j from {@code first} to before {@code last}, with a weight for each lane and for k in a range. */
    void sums(double[][][] weights, int first, int last, Batch[] out, int from, int to, int n) {
        for (int k = from; k < to && workspace.layout().weighted(); k++) {
            Arrays.fill(out[k].growth(), 0, n, 0);
            for (int j = first; j < last; j++) {
                Sums.addProduct(out[k].growth(), weights[k][j], terms[j].growth(), 0, n);
            }
        }
        Dense shape = terms[0].block();
        // WeightedSum that outgrow the cache are read once for all sums, a few at a time.
        boolean cached = workspace.layout().isWide() && 16L * shape.size() * (last - first) <= Tuning.CACHE_BYTES;
        int rows = cached ? shape.rows() : Math.max(2, CHUNK / shape.columns());
        int group = cached ? terms.length : workspace.layout().isWide() ? 4 : 8;
        for (int top = 0; top < shape.rows(); top += rows) {
            int bottom = Math.min(shape.rows(), top + rows);
            for (int j = first; j < last; j += group) {
                for (int k = from; k < to; k++) {
                    add(weights[k], j, Math.min(j + group, last), j > first, out[k], top, bottom, n);
                }
            }
        }
    }

    /** Overwrites some rows with the sum of some terms, or adds that. */
    private void add(double[][] weights, int first, int end, boolean add, Batch out, int top, int bottom, int n) {
        if (workspace.layout().isWide()) {
            WeightedSum sum = add ? workspace.terms.clear().add(workspace.ones, out.block()) : workspace.terms.clear();
            for (int j = first; j < end; j++) {
                sum.add(weights[j], terms[j].block());
            }
            out.weigh(sum, top, bottom, n);
            return;
        }
        for (int plane = 0, width = out.block().columns(); plane < 2; plane++) {
            for (int j = first; j < end; j++) {
                factors[j] = weights[j][0];
                operands[j] = plane(terms[j], plane);
            }
            double[] sum = plane(out, plane);
            int from = out.block().offset() + top * width;
            Sums.sum(sum, add ? sum : null, factors, operands, first, end, from, from + (bottom - top) * width);
        }
    }

    private static double[] plane(Batch batch, int plane) {
        return plane == 0 ? batch.block().re() : plane == 1 ? batch.block().im() : batch.growth();
    }
}
