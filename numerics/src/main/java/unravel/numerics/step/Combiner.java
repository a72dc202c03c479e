package unravel.numerics.step;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import unravel.numerics.Tuning;
import unravel.numerics.dense.Dense;
import unravel.numerics.kernel.Kernels;
import unravel.numerics.kernel.Sums;
import unravel.numerics.kernel.Terms;

/** Forms linear combinations of some batches, their weights' logarithms included. One thread owns it. */
final class Combiner {
    /** So many numbers of four terms and of a few sums stay near the first cache. */
    private static final int CHUNK = 1024;

    private final Workspace workspace;
    private final Batch[] terms;

    /** The planes of the terms in use, and their weights. */
    private final double[][] operands;

    private final double[] factors;
    private final double[][] fourFactors;
    private final double[][] fourSums = new double[4][];

    /** The array of terms is live: its owner may exchange them. */
    Combiner(Batch[] terms) {
        this.workspace = terms[0].workspace;
        this.terms = terms;
        this.fourFactors = new double[4][terms.length];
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
            Sums.sum(
                    plane(out, plane),
                    base == null ? null : plane(base, plane),
                    factors,
                    operands,
                    0,
                    count,
                    0,
                    length);
        }
    }

    /** out[k] = Σ weights[k][j]·terms[j] over j from {@code first} to before ends[k], with a weight for each lane and for k in a range. */
    void sums(double[][][] weights, int first, int[] ends, Batch[] out, int from, int to, int n) {
        int last = first;
        for (int k = from; k < to; k++) {
            last = Math.max(last, ends[k]);
            Arrays.fill(out[k].growth(), 0, workspace.layout().weighted() ? n : 0, 0);
            for (int j = first; j < ends[k] && workspace.layout().weighted(); j++) {
                Sums.addProduct(out[k].growth(), weights[k][j], terms[j].growth(), n);
            }
        }
        Dense shape = terms[0].block();
        // Terms that outgrow the cache are read once for all sums, a few at a time so that the processor can fetch
        // ahead.
        boolean cached = workspace.layout().isWide() && 16L * shape.size() * (last - first) <= Tuning.CACHE_BYTES;
        int rows = cached ? shape.rows() : Math.max(2, CHUNK / shape.columns());
        int group = cached ? terms.length : workspace.layout().isWide() ? 4 : 8;
        for (int top = 0; top < shape.rows(); top += rows) {
            for (int j = first; j < last; j += group) {
                int k = from;
                for (; k + 4 <= to && !workspace.layout().isWide(); k += 4) {
                    addToFour(
                            weights,
                            j,
                            Math.min(j + group, last),
                            j > first,
                            ends,
                            out,
                            k,
                            top,
                            Math.min(shape.rows(), top + rows));
                }
                for (; k < to; k++) {
                    if (j < ends[k]) {
                        add(
                                weights[k],
                                j,
                                Math.min(j + group, ends[k]),
                                j > first,
                                out[k],
                                top,
                                Math.min(shape.rows(), top + rows),
                                n);
                    }
                }
            }
        }
    }

    /** As {@link #add}, for four sums of a single state from the number k on. They share each reading of a term. */
    private void addToFour(
            double[][][] weights,
            int first,
            int end,
            boolean add,
            int[] ends,
            Batch[] out,
            int k,
            int top,
            int bottom) {
        Dense shape = out[k].block();
        for (int s = 0; s < 4; s++) {
            for (int j = first; j < end; j++) {
                fourFactors[s][j - first] = j < ends[k + s] ? weights[k + s][j][0] : 0;
            }
            out[k + s].block().clear(top, add ? top : bottom, shape.columns());
        }
        for (int plane = 0; plane < 2; plane++) {
            for (int s = 0; s < 4; s++) {
                fourSums[s] = plane(out[k + s], plane);
            }
            for (int j = first; j < end; j++) {
                operands[j - first] = plane(terms[j], plane);
            }
            Kernels.forWork(4L * (end - first) * (bottom - top))
                    .addToFour(
                            fourSums,
                            fourFactors,
                            operands,
                            end - first,
                            shape.offset() + top * shape.columns(),
                            shape.offset() + bottom * shape.columns());
        }
    }

    /** Overwrites some rows with the sum of some terms, or adds that. */
    private void add(double[][] weights, int first, int end, boolean add, Batch out, int top, int bottom, int n) {
        if (workspace.layout().isWide()) {
            Terms sum = add ? workspace.terms.clear().add(workspace.ones, out.block()) : workspace.terms.clear();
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
            Sums.sum(
                    plane(out, plane),
                    add ? plane(out, plane) : null,
                    factors,
                    operands,
                    first,
                    end,
                    out.block().offset() + top * width,
                    out.block().offset() + bottom * width);
        }
    }

    private static double[] plane(Batch batch, int plane) {
        return plane == 0 ? batch.block().re() : plane == 1 ? batch.block().im() : batch.growth();
    }
}
