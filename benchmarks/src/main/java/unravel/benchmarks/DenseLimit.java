package unravel.benchmarks;

import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import unravel.numerics.dense.Dense;

/** Nanoseconds for one real multiply-add in a large square product of OpenBLAS, which is near the processor's peak. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class DenseLimit {
    private static final int SIZE = 1024;

    private final Dense matrix = Dense.over(
                    SIZE,
                    SIZE,
                    new SplittableRandom(1).doubles((long) SIZE * SIZE).toArray(),
                    new double[0])
            .freeze();
    private final Dense square = Dense.real(SIZE, SIZE);

    @Benchmark
    @OperationsPerInvocation(SIZE * SIZE * SIZE)
    public Dense multiplyAdd() {
        return square.setProduct(matrix, Dense.As.PLAIN, matrix, Dense.As.PLAIN);
    }
}
