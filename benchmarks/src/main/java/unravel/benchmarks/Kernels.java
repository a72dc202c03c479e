package unravel.benchmarks;

import java.util.Collections;
import java.util.List;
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
import unravel.api.Matrix;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.api.equation.Generators;
import unravel.api.equation.Matrices;
import unravel.api.strategy.Unraveling;
import unravel.core.engine.trajectory.IndependentSampler;
import unravel.core.process.JumpProcess;
import unravel.core.statistics.Streams;
import unravel.numerics.step.Batch;
import unravel.numerics.step.BatchOperator;
import unravel.numerics.step.Layout;
import unravel.numerics.step.OperatorCompiler;
import unravel.numerics.step.Workspace;

/** Nanoseconds for one real multiply-add of −iKψ, in the batch that a run uses. A complex entry takes four, a real one two. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class Kernels {
    private static final int WORK = 1 << 29;

    @Param({"kerr", "ising", "ising-14", "dense"})
    public String workload = "";

    private List<Runnable> products = List.of();

    @Setup
    public void prepare() {
        Model model = Workloads.model(workload);
        JumpProcess process =
                JumpProcess.of("mcwf", model, Unraveling.ofChannels(), JumpProcess.effectiveHamiltonian(model));
        Layout layout = IndependentSampler.layout(process, false);
        Matrix k = process.effectiveHamiltonian().at(0);
        BatchOperator generator = OperatorCompiler.direct(layout).generator(Generators.of(Operator.of(k)));
        Workspace workspace = new Workspace(layout);
        Batch in = workspace.newBatch();
        Batch out = workspace.newBatch();
        for (int l = 0; l < layout.lanes(); l++) {
            in.write(l, Matrices.column(Streams.ket(k.dimension(), Streams.of(1, l))));
        }
        double[] work = {0};
        k.forEach((row, column, re, im) -> work[0] += (re == 0 ? 0 : 2) + (im == 0 ? 0 : 2));
        products = Collections.nCopies(
                (int) Math.round(WORK / work[0] / layout.lanes()),
                () -> generator.applyConstant(1, in, out, layout.lanes()));
    }

    @Benchmark
    @OperationsPerInvocation(WORK)
    public void multiplyAdd() {
        products.forEach(Runnable::run);
    }
}
