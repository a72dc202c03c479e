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
import unravel.api.Coefficient;
import unravel.api.Model;
import unravel.api.equation.Generators;
import unravel.api.equation.Models;
import unravel.numerics.step.Clock;
import unravel.numerics.step.Layout;
import unravel.numerics.step.OperatorCompiler;

/** Nanoseconds for the rate −tanh(t)/2 in one lane, from the table and from the compiled expression. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class Coefficients {
    private static final int LANES = 256;

    private final Coefficient rate;
    private final int slot;
    private final Clock clock;
    private final double[] times = new SplittableRandom(1).doubles(LANES, 0, 3).toArray();
    private final double[] values = new double[LANES];

    public Coefficients() {
        Model model = Workloads.model("driven");
        OperatorCompiler compiler =
                new OperatorCompiler(Layout.ofKets(2, LANES, false), Models.segments(model.timeline()));
        rate = model.channels().get(2).rate();
        slot = compiler.slot(Generators.of(rate));
        clock = compiler.newClock();
    }

    @Benchmark
    @OperationsPerInvocation(LANES)
    public double[] tabulated() {
        System.arraycopy(times, 0, clock.reset(), 0, LANES);
        return clock.values(slot, LANES);
    }

    @Benchmark
    @OperationsPerInvocation(LANES)
    public double[] direct() {
        for (int l = 0; l < LANES; l++) {
            values[l] = rate.re(times[l]);
        }
        return values;
    }
}
