package unravel.numerics.lowrank;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import unravel.numerics.Tuning;
import unravel.numerics.dense.BlockPool;
import unravel.numerics.dense.Columns;
import unravel.numerics.dense.Dense;
import unravel.numerics.dense.Dense.As;
import unravel.numerics.dense.HermitianEigen;
import unravel.numerics.generator.MatrixFunction;
import unravel.numerics.generator.Snapshot;

/**
 * The blocks and the products of one thread. It counts work in the seconds that a typical core would take, so that a choice
 * made by it can be repeated anywhere. Every large operation passes here, and so is also a chance to stop.
 */
public final class Work {
    private final DoubleConsumer meter;
    public final BlockPool pool = new BlockPool();

    private final IdentityHashMap<MatrixFunction, Snapshot> snapshots = new IdentityHashMap<>();
    private final HermitianEigen eigen = HermitianEigen.repeated();

    /** The meter hears of all work, and may throw to stop it. */
    public Work(DoubleConsumer meter) {
        this.meter = meter;
    }

    /** One of the pool's, which holds nothing of use. */
    public Dense block(int rows, int columns) {
        return pool.take(rows, columns);
    }

    public Dense copy(Dense block) {
        return block(block.rows(), block.columns()).set(block);
    }

    public Dense select(Dense block, int[] columns) {
        return Columns.gather(block, columns, columns.length, block(block.rows(), columns.length));
    }

    /** The blocks side by side. */
    public Dense join(List<Dense> blocks) {
        Dense out = block(
                blocks.get(0).rows(), blocks.stream().mapToInt(Dense::columns).sum());
        for (int k = 0, place = 0; k < blocks.size(); place += blocks.get(k++).columns()) {
            Columns.insert(blocks.get(k), out, place);
        }
        return out;
    }

    public Dense product(Dense a, As asA, Dense b, As asB) {
        Dense out = block(a.rows(asA), b.columns(asB));
        return addProduct(a, asA, b, asB, out.clear());
    }

    /** out += A·B. */
    public Dense addProduct(Dense a, As asA, Dense b, As asB, Dense out) {
        dense(a.size(), a.isReal(), b.columns(asB));
        loops(b.size() + (double) out.size());
        return out.addProduct(1, a, asA, b, asB);
    }

    /** A(t)·x. */
    public Dense apply(MatrixFunction operator, double time, Dense x) {
        return apply(operator, time, 1, 0, x, block(x.rows(), x.columns()));
    }

    /** Overwrites {@code out} with (re + i·im)·A(t)·x. */
    public Dense apply(MatrixFunction operator, double time, double re, double im, Dense x, Dense out) {
        Snapshot snapshot = snapshots.computeIfAbsent(operator, Snapshot::new);
        count(operator.entries(), snapshot.isDense(), snapshot.isReal(), x);
        return snapshot.at(time).apply(re, im, x, out);
    }

    /** Counts the product of a block with the sum of some terms, which have these entries together. */
    public void count(double entries, boolean dense, boolean real, Dense x) {
        double square = (double) x.rows() * x.rows();
        dense(dense ? square : 0, real, x.columns());
        loops(dense ? 2.0 * x.size() + Math.max(0, entries - square) / 3 : (entries + x.rows()) * (x.columns() + 2));
    }

    /** A narrow product waits for memory, about as long as for six more columns. */
    public void dense(double entries, boolean real, int columns) {
        meter.accept(Tuning.DENSE_SECONDS * (real ? 2 : 3.5) * entries * (columns + 6));
    }

    /** So many complex multiplications in a loop of our own. */
    public void loops(double count) {
        meter.accept(Tuning.LOOP_SECONDS * (1000 + 3 * count));
    }

    /** As {@link HermitianEigen#chosen}. */
    Dense eigenvectors(Dense matrix, Function<double[], int[]> choice) {
        int size = matrix.rows();
        meter.accept((1e-7 + 3e-10 * size) * size * size);
        return eigen.reset(matrix).solve(true).chosen(choice, block(size, size));
    }
}
