package unravel.numerics.step;

import org.jspecify.annotations.Nullable;
import unravel.numerics.dense.Columns;
import unravel.numerics.dense.Dense;
import unravel.numerics.kernel.Kernel;
import unravel.numerics.kernel.Kernels;
import unravel.numerics.kernel.WeightedSum;
import unravel.numerics.storage.Product;

/**
 * One state in each lane, in a block of some {@link Layout}. Methods act on the first {@code n} lanes, treat each lane by
 * itself, and allocate nothing. Arrays of numbers among their arguments hold one for each lane. Lanes beyond the n hold
 * nothing of use, and a few of them are computed along to fill a vector.
 */
public final class Batch {
    final Workspace workspace;
    private final Dense block;
    private final double[] growth;
    private final int lanes;

    Batch(Workspace workspace, int lanes, int columns) {
        this.workspace = workspace;
        this.lanes = lanes;
        this.block = workspace.layout().margin()
                ? Dense.withMargin(workspace.layout().dimension(), columns)
                : new Dense(workspace.layout().dimension(), columns);
        this.growth = new double[lanes];
    }

    /** The live amplitudes. */
    public Dense block() {
        return block;
    }

    /** The live logarithms of the weights' growth since the last jump. Without weights they stay 0. */
    public double[] growth() {
        return growth;
    }

    /** The columns that hold the first n lanes, in whole vectors. */
    int columns(int n) {
        return lanes == 1 ? block.columns() : (n + Kernel.LANES - 1) / Kernel.LANES * Kernel.LANES;
    }

    /** Overwrites the amplitudes with (re + i·im)·Ax, or adds that. */
    public void multiply(Product matrix, double re, double im, Batch x, int n, boolean add) {
        matrix.multiply(re, im, x.block, block, 0, block.rows(), columns(n), add);
    }

    /** this *= factor. */
    public void scale(double[] factor, int n) {
        if (lanes == 1) {
            block.scale(factor[0]);
        } else {
            weigh(workspace.terms.clear().add(factor, block), n);
        }
        for (int l = 0; workspace.layout().weighted() && l < n; l++) {
            growth[l] *= factor[l];
        }
    }

    /** The amplitudes of this += (re + i·im)·x. */
    public void add(double[] re, double @Nullable [] im, Batch x, int n) {
        if (lanes == 1) {
            block.add(re[0], im == null ? 0 : im[0], x.block);
            return;
        }
        WeightedSum sum = workspace.terms.clear().add(workspace.ones, block).add(re, x.block);
        weigh(im == null ? sum : sum.addTurned(im, negated(im, n), x.block), n);
    }

    /** The amplitudes of this = a·this + b·x + i·c·y. */
    public void blend(double[] a, double[] b, Batch x, double[] c, Batch y, int n) {
        if (lanes == 1) {
            block.scale(a[0]).add(b[0], 0, x.block).add(0, c[0], y.block);
        } else {
            weigh(workspace.terms.clear().add(a, block).add(b, x.block).addTurned(c, negated(c, n), y.block), n);
        }
    }

    private double[] negated(double[] numbers, int n) {
        double[] negated = workspace.negated;
        for (int l = 0; l < n; l++) {
            negated[l] = -numbers[l];
        }
        return negated;
    }

    /** Overwrites the amplitudes of several lanes with a sum. */
    private void weigh(WeightedSum sum, int n) {
        weigh(sum, 0, block.rows(), n);
    }

    /** The same in some rows. */
    void weigh(WeightedSum sum, int first, int end, int n) {
        Kernels.forWork(8L * (end - first) * n)
                .weigh(sum, block, block.offset() + first * lanes, end - first, columns(n));
    }

    /** Overwrites {@code re} and {@code im} with ⟨this|other⟩. */
    public void dot(Batch other, double[] re, double @Nullable [] im, int n) {
        dot(other, 0, block.rows(), re, im, n);
    }

    /** The same where one of them is zero outside some rows. */
    void dot(Batch other, int first, int end, double[] re, double @Nullable [] im, int n) {
        sum(other.block, false, first, end, re, n);
        if (im != null) {
            sum(other.block, true, first, end, im, n);
        }
    }

    private void sum(Dense other, boolean imaginary, int first, int end, double[] out, int n) {
        int width = block.columns();
        int from = block.offset() + first * width;
        if (lanes == 1) {
            out[0] = Columns.overlap(block, other, imaginary, from, from + (end - first) * width, workspace.partial);
        } else {
            Kernels.forWork(2L * (end - first) * n)
                    .dot(block, other, imaginary, out, from, end - first, width, columns(n));
        }
    }

    /** Overwrites {@code out} with ⟨this|this⟩. */
    public void normSquared(double[] out, int n) {
        dot(this, out, null, n);
    }

    /** Overwrites {@code out} with Re⟨this|other⟩. */
    public void overlap(Batch other, double[] out, int n) {
        dot(other, out, null, n);
    }

    /** Copies a lane's ket into a column. */
    public void read(int lane, Dense ket) {
        Columns.copy(block, lane, ket, 0);
    }

    /** Sets a lane's ket. */
    public void write(int lane, Dense ket) {
        Columns.copy(ket, 0, block, lane);
    }

    /** Sets a lane to zero. */
    public void clear(int lane) {
        for (int at = block.offset() + lane; at < block.offset() + block.size(); at += lanes) {
            block.re()[at] = block.im()[at] = 0;
        }
        growth[lane] = 0;
    }

    /** Overwrites a lane with one of another batch, or of this. */
    public void copy(int lane, Batch source, int sourceLane) {
        if (lanes == 1) {
            block.set(source.block);
        } else {
            Columns.copy(source.block, sourceLane, block, lane);
        }
        growth[lane] = source.growth[sourceLane];
    }

    /** Overwrites the amplitudes of the first {@code count} lanes with the source's lanes of these numbers. */
    void gather(Batch source, int[] numbers, int count) {
        Columns.gather(source.block, numbers, count, block);
    }

    /** The reverse of {@link #gather} for the amplitudes, from a batch of this size. All other lanes become zero. */
    void scatter(Batch source, int[] numbers, int count) {
        double[] re = block.clear().re();
        double[] im = block.im();
        double[] fromRe = source.block.re();
        double[] fromIm = source.block.im();
        for (int at = block.offset(); at < block.offset() + block.size(); at += lanes) {
            for (int l = 0; l < count; l++) {
                re[at + numbers[l]] = fromRe[at + l];
                im[at + numbers[l]] = fromIm[at + l];
            }
        }
    }
}
