package unravel.core.engine.rank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import unravel.api.Model;
import unravel.api.equation.Matrices;
import unravel.core.engine.Meter;
import unravel.core.engine.Problem;
import unravel.core.model.ModelFile;
import unravel.core.statistics.Streams;
import unravel.core.statistics.Tally;
import unravel.numerics.dense.Columns;
import unravel.numerics.lowrank.Work;
import unravel.numerics.step.Accuracy;
import unravel.numerics.storage.LocalSum;

/** Each way through the engine, at steps so long and ranks so low that a missing order or a wrong weight would show. */
class UnbiasedTest {
    private static final int ALL = 1000;

    /** Its terms oscillate, so that a long step has a comb. */
    private static final String PAIR = """
            dims: [3]
            hamiltonian: 9*n + a + adag
            channels: [{operator: a, with: a + adag, rate: 0.05 + 0.02*i}, {operator: a, rate: 0.3}]
            initial: adag^2 * vacuum
            times: {from: 0, to: 4, points: 3}
            observables: {n: n}
            """;

    private static final String SPINS = """
            dims: {sites: 3, levels: 2}
            hamiltonian: sum(k = 0..1, sz(k)*sz(k+1)) + sum(k = 0..2, 0.7*sx(k))
            channels:
              - {operator: sm(k), rate: 0.4, for: k = 0..2}
              - {operator: sz(0), rate: -0.05}
            initial: sp(0)*sp(1)*vacuum
            times: {from: 0, to: 2, points: 3}
            observables: {n: n(0)}
            """;

    private static final String QUBIT = """
            dims: [2]
            hamiltonian: 0.5*sx
            channels: [{operator: sm, rate: 1}, {operator: sz, rate: 0.3}]
            initial: sp*vacuum
            times: {from: 0, to: 2, points: 3}
            observables: {n: n}
            """;

    private record Case(String name, String model, int rank, int width, int replicas, double error) {
        @Override
        public String toString() {
            return name;
        }
    }

    static Stream<Case> cases() {
        String mixed = SPINS.replace("sp(0)*sp(1)*vacuum", "1 + 3*n(0) + n(1)");
        String many =
                SPINS.replace("sm(k), rate: 0.4, for: k = 0..2", "sm(0) + k/50*sm(1), rate: 0.01, for: k = 0..59");
        return Stream.of(
                new Case("whole space", QUBIT, 2, 0, 1000, 0.004),
                new Case("rank 1", QUBIT, 1, 0, 1000, 0.015),
                new Case("outputs within steps", QUBIT.replace("points: 3", "points: 13"), 2, 0, 500, 0.015),
                new Case(
                        "sampled losses",
                        QUBIT.replace("rate: 1}", "rate: 1.5*step(t - 0.7) - 0.2*t}"),
                        2,
                        0,
                        150,
                        0.005),
                new Case("driven", QUBIT.replace("0.5*sx", "cos(t)*sx"), 2, 0, 400, 0.004),
                new Case("comb", PAIR, 3, ALL, 500, 0.02),
                new Case(
                        "comb with a rest",
                        PAIR.replace("{from: 0, to: 4, points: 3}", "[0, 1.7, 4]"),
                        3,
                        ALL,
                        500,
                        0.02),
                new Case("sketch", SPINS, 2, 1, 400, 0.01),
                new Case("mixed start", mixed, 2, 1, 300, 0.015),
                new Case("sampled channels", many, 2, 1, 100, 0.06));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void longStepsAndLowRanksLeaveNoBias(Case given) {
        Comparison comparison = new Comparison(model(given.model));
        Tally tally = comparison.run(new RankPlan(given.rank, 0, 1, given.width, 0, 0, 1), 1, given.replicas, false);
        assertThat(comparison.largestError(tally)).isLessThan(given.error);
        assertThat(Arrays.stream(comparison.deviations(tally))).allMatch(z -> Math.abs(z) < 4);
    }

    /** A resolution this coarse leaves most vectors out of each jump. */
    @Test
    void portionsLeaveNoBias() {
        Model model = model("""
                dims: [2, 2, 3, 3]
                hamiltonian: sum(k = 0..3, (1 + k/3)*n(k) + 0.7*(a(k) + adag(k))) + sum(k = 0..2, n(k)*n(k+1))
                baths:
                  - {coupling: a(k) + adag(k), for: k = 0..3, spectral-density: "w -> ohmic(w, 0.02, 10)", temperature: 1}
                initial: vacuum
                times: [0, 2, 4]
                observables: {first: n(0), last: n(3)}
                """);
        RankPlan plan = new RankPlan(36, 0.05, 0.7, ALL, 0, 0, 1);
        assertThat(Setup.of(new Problem(model, Accuracy.DEFAULT)).hasDearComb(plan.width()))
                .isTrue();
        Comparison comparison = new Comparison(model);
        Tally tally = comparison.run(plan, 1, 200, false);
        assertThat(comparison.largestError(tally)).isLessThan(0.006);
        assertThat(Arrays.stream(comparison.deviations(tally))).allMatch(z -> Math.abs(z) < 4);
    }

    /** By stored propagators, the series, and the integrator in a turning frame; each also with a drive. */
    @ParameterizedTest
    @ValueSource(strings = {"4, 3, 0", "4, 1e4, 0", "20, 3, 0", "20, 1e4, 0", "20, 1e3, 0.5"})
    void withoutJumpsTheDriftAloneKeepsToTheTolerance(String numbers) {
        Comparison comparison = new Comparison(model("""
                dims: [2, %s]
                define: {w: %s, drive: %s}
                hamiltonian: w*(n(0) + n(1)) + sp(0)*a(1) + sm(0)*adag(1) + drive*(exp(i*w*t)*a(1) + exp(-i*w*t)*adag(1))
                initial: (1 + sp(0))*vacuum
                times: [0, 0.3, 1]
                observables: {n: n(0), a: a(1)}
                """.formatted((Object[]) numbers.split(", "))));
        Tally tally = comparison.run(comparison.plan(0, 1), 1, 1, true);
        assertThat(Arrays.copyOf(tally.mean[2], comparison.exact.mean[2].length))
                .containsExactly(comparison.exact.mean[2], within(2e-6));
        assertThat(Columns.times(1 / tally.weights[2], tally.states[2]))
                .containsExactly(comparison.exact.states[2], within(2e-6));
    }

    @Test
    void thePilotDependsOnTheSeedAloneAndAReplicaCanBeStopped() {
        Comparison comparison = new Comparison(model(SPINS));
        RankPlan plan = comparison.plan(0, 5);
        assertThat(comparison.plan(0, 5)).isEqualTo(plan);
        assertThat(RankPlan.of(plan.numbers())).isEqualTo(plan);
        Meter meter = Meter.unlimited().withBudget(plan.seconds() / 2);
        assertThatThrownBy(() -> comparison.engine(plan, 5, false).run(0, 1, meter))
                .isInstanceOf(CancellationException.class);
        assertThat(meter.progress()).isBetween(0.1, 0.9);
    }

    /** Twelve spins, whose operators are never multiplied out. A block of their four vectors has 256 KB. */
    @Test
    void stepsMakeNoBlocksOnceTheyAreUnderWay() {
        Model model = model("""
        dims: {sites: 12, levels: 2}
        hamiltonian: sum(k = 0..10, sz(k)*sz(k+1)) + sum(k = 0..11, sx(k))
        channels: [{operator: sm(k), rate: 0.1, for: k = 0..11}]
        initial: vacuum
        times: [0, 40]
        observables: {n: n(0)}
        """);
        assertThat(Matrices.storage(model.hamiltonian().at(0))).isInstanceOf(LocalSum.class);
        Replica replica = new Replica(
                Setup.of(new Problem(model, Accuracy.DEFAULT)),
                new RankPlan(4, 0, 0.1, 4, 0, 0, 1),
                false,
                Streams.of(1, 0),
                new Work(Meter.unlimited()::spend));
        com.sun.management.ThreadMXBean threads =
                (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
        long[] bytes = new long[40];
        for (int step = 0; step < bytes.length; step++) {
            bytes[step] = -threads.getCurrentThreadAllocatedBytes();
            replica.step();
            bytes[step] += threads.getCurrentThreadAllocatedBytes();
        }
        Arrays.sort(bytes, 20, 40);
        assertThat(bytes[34]).isLessThan(200_000);
    }

    private static Model model(String text) {
        return ModelFile.parse(text, "model.yaml", Path.of(".")).model();
    }
}
