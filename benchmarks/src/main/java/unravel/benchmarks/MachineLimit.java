package unravel.benchmarks;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Nanoseconds for one real multiply-add whose operand streams from memory, in long dense loops with no indices. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class MachineLimit {
    private static final int TERMS = 1 << 24;

    /** The size of the five arrays together. The values are meant for the three levels of cache. */
    @Param({"20", "320", "5120"})
    public int kilobytes;

    private double[][] rows = new double[0][];

    @Setup
    public void allocate() {
        rows = new double[5][kilobytes * 1024 / 5 / Double.BYTES];
    }

    @Benchmark
    @OperationsPerInvocation(TERMS)
    public double[] multiplyAdd() {
        for (int done = 0; done < TERMS; done += 4 * rows[0].length) {
            sum(rows[0], rows[1], rows[2], rows[3], rows[4]);
        }
        return rows[0];
    }

    private static void sum(double[] out, double[] x, double[] y, double[] z, double[] u) {
        for (int j = 0; j < out.length; j++) {
            out[j] += (0.1 * x[j] + 0.2 * y[j]) + (0.3 * z[j] + 0.4 * u[j]);
        }
    }
}
