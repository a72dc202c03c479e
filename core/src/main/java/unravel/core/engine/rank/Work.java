package unravel.core.engine.rank;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import unravel.core.engine.Meter;
import unravel.numerics.Tuning;
import unravel.numerics.dense.Backends;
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
final class Work {
    final Meter meter;
    final BlockPool pool = new BlockPool();

    private final IdentityHashMap<MatrixFunction, Snapshot> snapshots = new IdentityHashMap<>();
    private final HermitianEigen eigen = new HermitianEigen();

    /** Whether dense algebra may at present be done in single precision, which takes half the time. */
    boolean rough;

    Work(Meter meter) {
        this.meter = meter;
    }

    /** Does something that needs all digits. */
    <T> T precisely(Supplier<T> work) {
        boolean before = rough;
        rough = false;
        T result = work.get();
        rough = before;
        return result;
    }

    /** One of the pool's, which holds nothing of use. */
    Dense block(int rows, int columns) {
        return pool.take(rows, columns).rough(rough);
    }

    Dense copy(Dense block) {
        return block(block.rows(), block.columns()).set(block);
    }

    Dense select(Dense block, int[] columns) {
        return Columns.gather(block, columns, columns.length, block(block.rows(), columns.length));
    }

    /** The blocks side by side. */
    Dense join(List<Dense> blocks) {
        Dense out = block(
                blocks.get(0).rows(), blocks.stream().mapToInt(Dense::columns).sum());
        for (int k = 0, place = 0; k < blocks.size(); place += blocks.get(k++).columns()) {
            Columns.insert(blocks.get(k), out, place);
        }
        return out;
    }

    Dense product(Dense a, As asA, Dense b, As asB) {
        return addProduct(a, asA, b, asB, block(a.rows(asA), b.columns(asB)).clear());
    }

    /** out += A·B. */
    Dense addProduct(Dense a, As asA, Dense b, As asB, Dense out) {
        dense(a.size(), a.isReal(), b.columns(asB));
        loops(b.size() + (double) out.size());
        return out.rough(rough).addProduct(1, a, asA, b, asB);
    }

    /** A(t)·x. */
    Dense apply(MatrixFunction operator, double time, Dense x) {
        return apply(operator, time, 1, 0, x, block(x.rows(), x.columns()));
    }

    /** Overwrites {@code out} with (re + i·im)·A(t)·x. */
    Dense apply(MatrixFunction operator, double time, double re, double im, Dense x, Dense out) {
        Snapshot snapshot = snapshots.computeIfAbsent(operator, Snapshot::new);
        count(operator.entries(), snapshot.isDense(), snapshot.isReal(), x);
        return snapshot.at(time).apply(re, im, x, out);
    }

    /** Counts the product of a block with the sum of some terms, which have these entries together. */
    void count(double entries, boolean dense, boolean real, Dense x) {
        double square = (double) x.rows() * x.rows();
        dense(dense ? square : 0, real, x.columns());
        loops(dense ? 2.0 * x.size() + Math.max(0, entries - square) / 3 : (entries + x.rows()) * (x.columns() + 2));
    }

    /** A narrow product waits for memory, about as long as for six more columns. */
    void dense(double entries, boolean real, int columns) {
        meter.spend(Tuning.DENSE_SECONDS * (real || rough ? 2 : 3.5) * entries * (columns + 6));
    }

    /** So many complex multiplications in a loop of our own. */
    void loops(double count) {
        meter.spend(Tuning.LOOP_SECONDS * (1000 + 3 * count));
    }

    /** As {@link Blas#eigenvectors}. */
    Dense eigenvectors(Dense matrix, Function<double[], int[]> choice) {
        int size = matrix.rows();
        meter.spend((1e-7 + 3e-10 * size) * size * size / (rough ? 2 : 1));
        Dense out = block(size, size);
        return rough && !Boolean.getBoolean("de")
                ? Backends.fastest().rough().eigenvectors(matrix, choice, out)
                : eigen.eigenvectors(matrix, choice, out);
    }
}
