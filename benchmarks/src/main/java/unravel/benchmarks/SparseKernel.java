package unravel.benchmarks;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import unravel.api.Complex;
import unravel.api.Matrix;
import unravel.api.Model;
import unravel.core.linalg.Batch;
import unravel.core.linalg.Kernel;
import unravel.core.linalg.Layout;
import unravel.core.statistics.Streams;

/** Nanoseconds for one entry of −iK and one trajectory, in a batch and one state at a time. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class SparseKernel {
    private static final int ENTRIES = 1 << 24;

    private final Product kerrBatch = new Product("kerr", true);
    private final Product kerrSingle = new Product("kerr", false);
    private final Product isingBatch = new Product("ising", true);
    private final Product isingSingle = new Product("ising", false);

    private static final class Product {
        private final Kernel kernel;
        private final Batch in;
        private final Batch out;
        private final int lanes;
        private final long repeats;

        Product(String workload, boolean batched) {
            Model model = Workloads.model(workload);
            Matrix k = model.effectiveHamiltonian().at(0);
            Layout layout = batched ? Layout.of(k.dimension(), false) : new Layout(k.dimension(), 1, false);
            kernel = layout.compile(k, new Complex(0, -1));
            in = layout.newBatch();
            out = layout.newBatch();
            lanes = layout.lanes();
            repeats = Math.round((double) ENTRIES / lanes / k.entries());
            for (int l = 0; l < lanes; l++) {
                in.write(l, Streams.ket(k.dimension(), Streams.of(1, l)));
            }
        }

        Batch run() {
            for (long r = 0; r < repeats; r++) {
                kernel.apply(1, in, out, lanes);
            }
            return out;
        }
    }

    @Benchmark
    @OperationsPerInvocation(ENTRIES)
    public Batch kerrBatch() {
        return kerrBatch.run();
    }

    @Benchmark
    @OperationsPerInvocation(ENTRIES)
    public Batch kerrSingle() {
        return kerrSingle.run();
    }

    @Benchmark
    @OperationsPerInvocation(ENTRIES)
    public Batch isingBatch() {
        return isingBatch.run();
    }

    @Benchmark
    @OperationsPerInvocation(ENTRIES)
    public Batch isingSingle() {
        return isingSingle.run();
    }
}
