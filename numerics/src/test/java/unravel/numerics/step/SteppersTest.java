package unravel.numerics.step;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import unravel.numerics.Segments;
import unravel.numerics.TimeFunction;
import unravel.numerics.dense.Dense;
import unravel.numerics.generator.MatrixFunction;
import unravel.numerics.generator.Snapshot;
import unravel.numerics.storage.Diagonal;
import unravel.numerics.storage.Propagators;
import unravel.numerics.storage.Storage;

/** Each stepper by itself, on ψ′ = −i(E + f(t))ψ, whose solution is a phase. */
class SteppersTest {
    private static final double[] ENERGIES = {-1, 0.3, 1};
    private static final Segments SPAN = new Segments(0, 200);
    private static final Layout ONE = Layout.ofBlock(3, 1);

    private record Cosine(double size) implements TimeFunction {
        @Override
        public double re(double time) {
            return size == 0 ? 1 : size * Math.cos(time);
        }

        @Override
        public double im(double time) {
            return 0;
        }

        @Override
        public void at(double time, double[] parts) {
            parts[0] = re(time);
            parts[1] = 0;
        }

        @Override
        public boolean isReal() {
            return true;
        }

        @Override
        public boolean isConstant() {
            return size == 0;
        }
    }

    /** K = (1 + size·cos t)E. */
    private static MatrixFunction k(double size) {
        Storage energies = new Diagonal(ENERGIES, new double[0]);
        return new MatrixFunction(
                3,
                Stream.of(0.0, size)
                        .distinct()
                        .map(a -> new MatrixFunction.Term(new Cosine(a), energies))
                        .toList());
    }

    /** Of one step from t = 1 with no control of the error: at its end, and within it. */
    private static double[] errors(String kind, double length) {
        Workspace workspace = new Workspace(ONE);
        OperatorCompiler compiler = OperatorCompiler.direct(ONE);
        BatchOperator generator = compiler.generator(k(0.5));
        Clock clock = compiler.newClock();
        Stepper stepper = kind.equals("taylor")
                ? new TaylorStepper(workspace, generator, clock, new StepLimits(SPAN, 1e9, segment -> length))
                : new RungeKuttaStepper(
                        workspace, generator::apply, clock, new StepLimits(SPAN, 1e9, segment -> length));
        Step step = new Step(1);
        step.lanes = 1;
        step.time[0] = 1;
        step.proposal[0] = length;
        Arrays.fill(stepper.polynomial().start().block().re(), 1);
        stepper.advance(step);
        assertThat(step.until[0]).isEqualTo(1 + length);
        Batch state = workspace.newBatch();
        return DoubleStream.of(1, 0.4)
                .map(theta -> {
                    stepper.polynomial().evaluate(new double[] {theta}, state, 1);
                    return error(state.block(), theta * length + 0.5 * (Math.sin(1 + theta * length) - Math.sin(1)));
                })
                .toArray();
    }

    /** Up to a phase that all levels share. */
    private static double error(Dense psi, double phase) {
        double angle = -(ENERGIES[2] - ENERGIES[0]) * phase;
        return Math.hypot(
                psi.re()[2] * psi.re()[0] + psi.im()[2] * psi.im()[0] - Math.cos(angle),
                psi.im()[2] * psi.re()[0] - psi.re()[2] * psi.im()[0] - Math.sin(angle));
    }

    @ParameterizedTest
    @CsvSource({"runge-kutta, 0.25, 8.4, 7.4", "taylor, 0.5, 5.4, 5"})
    void anAdaptiveStepAndItsDenseOutputHaveTheirOrders(String kind, double length, double atTheEnd, double within) {
        double[] coarse = errors(kind, length);
        double[] fine = errors(kind, length / 2);
        assertThat(Math.log(coarse[0] / fine[0]) / Math.log(2)).isGreaterThan(atTheEnd);
        assertThat(Math.log(coarse[1] / fine[1]) / Math.log(2)).isGreaterThan(within);
    }

    @Test
    void anOdeHasOrderEightAndItsDenseOutputOrderSeven() {
        DoubleFunction<double[]> localErrors = step -> {
            Ode ode = new Ode(
                    (t, y, slope) -> slope[0] = Math.cos(t) * y[0], SPAN, 1e6, 1, new double[] {Math.exp(Math.sin(1))});
            ode.step(1 + step);
            double[] between = new double[1];
            ode.interpolate(1 + 0.4 * step, between);
            return new double[] {
                ode.state()[0] - Math.exp(Math.sin(1 + step)), between[0] - Math.exp(Math.sin(1 + 0.4 * step))
            };
        };
        double[] coarse = localErrors.apply(0.25);
        double[] fine = localErrors.apply(0.125);
        assertThat(Math.log(Math.abs(coarse[0] / fine[0])) / Math.log(2)).isGreaterThan(8.4);
        assertThat(Math.log(Math.abs(coarse[1] / fine[1])) / Math.log(2)).isGreaterThan(7.4);
    }

    /** Returns the products that it took. */
    private static int follow(Integration.Plan plan, double size, double tolerance, String method) {
        Snapshot k = new Snapshot(k(size));
        int[] products = {0};
        Integration psi = new Integration(
                ONE,
                (time, scale, x, out) -> {
                    products[0]++;
                    k.at(time).apply(0, -scale, x, out);
                },
                plan,
                new StepLimits(SPAN, tolerance, segment -> Double.POSITIVE_INFINITY));
        assertThat(psi.method()).isEqualTo(method);
        Arrays.fill(psi.start(0, 1).re(), 1);
        while (psi.end() < 200) {
            psi.step(200, 200);
            for (double share : new double[] {0.37, 1}) {
                double time = psi.start() + share * (psi.end() - psi.start());
                assertThat(error(psi.at(time), time + size * Math.sin(time))).isLessThan(4 * tolerance);
            }
        }
        return products[0];
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-5, 1e-10})
    void everyStepperKeepsTheToleranceWithinItsStepsAndEachPays(double tolerance) {
        int rungeKutta = follow(new Integration.Plan(1.5, null, null), 0.5, tolerance, "RungeKuttaStepper");
        int taylor =
                follow(new Integration.Plan(1, new SeriesStepper.Kind(false, 20), null), 0, tolerance, "SeriesStepper");
        int chebyshev =
                follow(new Integration.Plan(1, new SeriesStepper.Kind(true, 39), null), 0, tolerance, "SeriesStepper");
        Propagators table = new Propagators(k(0).constant().times(0, -1), 1);
        Leaps leaps = new Leaps(
                1,
                1,
                IntStream.range(0, 8)
                        .mapToObj(j -> table.change(1L << j).product())
                        .toList(),
                null);
        int leaping = follow(new Integration.Plan(1, Leaps.SERIES, leaps), 0, tolerance, "LeapStepper");
        assertThat(List.of(leaping, chebyshev, taylor, rungeKutta)).isSorted().doesNotHaveDuplicates();
    }

    @Test
    void aWeightIsIntegratedAlongASeries() {
        Layout layout = new Layout(3, 1, 1, true, false);
        Workspace workspace = new Workspace(layout);
        OperatorCompiler compiler = OperatorCompiler.direct(layout);
        StepLimits limits = new StepLimits(SPAN, 1e-9, segment -> 200);
        Stepper series = new SeriesStepper(workspace, compiler.generator(k(0))::applyConstant, 1, Leaps.SERIES, limits);
        Stepper weighted = new WeightedStepper(
                workspace, series, (clock, psi, out, n) -> out[0] = psi.block().re()[2], compiler.newClock(), limits);
        Step step = new Step(1);
        step.lanes = 1;
        Arrays.fill(weighted.polynomial().start().block().re(), 1);
        weighted.advance(step);
        Batch state = workspace.newBatch();
        weighted.polynomial().evaluate(new double[] {step.theta(0, 0.6 * step.until[0])}, state, 1);
        assertThat(state.growth()[0]).isCloseTo(Math.sin(0.6 * step.until[0]), within(1e-10));
    }
}
