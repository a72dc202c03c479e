package unravel.core.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static unravel.core.engine.Models.QUBIT;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import unravel.api.Coefficient;
import unravel.api.Ket;
import unravel.api.Model;
import unravel.api.ModelBuilder;
import unravel.api.Space;
import unravel.api.strategy.NegativeRates;
import unravel.api.strategy.Options;
import unravel.api.strategy.Unraveling;
import unravel.core.engine.counts.RateEquationSolver;
import unravel.core.statistics.Tally;
import unravel.core.statistics.Trace;
import unravel.numerics.step.Accuracy;

class EnsembleTest {
    private record Limit(Tally tally, List<String> members) {}

    private static Limit limit(Model model, Options options) {
        Engine engine =
                Runs.sampler(model, Runs.method("fixed-basis", model, options, NegativeRates.FAIL), Job.INFINITE);
        return new Limit(engine.run(0, 1, Meter.unlimited()), engine.members());
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0.435752, 0.264292, 0.299956, 1.550677, 1.484374",
        "0.5, 0.434987, 0.279817, 0.285196, 1.552746, 1.473895",
        "1, 0.439372, 0.306582, 0.254046, 1.546440, 1.368810"
    })
    void theRateEquationGivesTheReferenceFigures(
            double share, double det, double zero, double one, double entropy, double jumps) {
        Model model = Models.eternal().build();
        Options options = Options.NONE.with("share", share);
        Limit limit = limit(model, options);
        assertThat(limit.members()).containsExactly("det", "0", "1");
        assertThat(limit.tally().occupations[4]).containsExactly(new double[] {det, zero, one}, within(1e-6));
        assertThat(limit.tally().jumps[4]).isCloseTo(jumps, within(1e-6));
        assertThat(limit.tally().mean[4]).containsExactly(Runs.exact(model).mean[4], within(1e-8));
        Unraveling unraveling = Runs.unravel(Runs.strategy("fixed-basis"), model, options);
        assertThat(new RateEquationSolver()
                        .solve(model, unraveling)
                        .orElseThrow()
                        .entropy())
                .isCloseTo(entropy, within(1e-6));
    }

    @Test
    void theBestShareIsPositiveAndNoWorseThanAnyOther() {
        Model eternal = Models.eternal().build();
        assertThat(limit(eternal, Options.NONE.with("share", "fewest-jumps")).tally().jumps[4])
                .isLessThanOrEqualTo(1.368811);
        Model revival = Models.coherenceRevival(4, 0.3).build();
        assertThat(limit(revival, Options.NONE.with("share", "least-entropy")).tally().mean[6])
                .containsExactly(Runs.exact(revival).mean[6], within(1e-7));
    }

    @ParameterizedTest
    @CsvSource({"0, 0.3700, 0.3712", "1, 1.2214, 1.2202"})
    void jumpsToOnePoleArePositiveUpToTheKnownAngle(double share, double inside, double outside) {
        Options options = Options.NONE.with("share", share);
        assertThat(limit(Models.coherenceRevival(4, inside).build(), options).members())
                .hasSize(3);
        assertThatThrownBy(() -> limit(Models.coherenceRevival(4, outside).build(), options))
                .hasMessageContaining("not negative");
    }

    @Test
    void aBillionTrajectoriesAreAFewBlocksOfCounts() {
        Model model = Models.driven().build();
        Engine sampler = Runs.sampler(
                model,
                Runs.method(
                        "fixed-basis", model, Options.NONE.with("basis", "x").with("share", 0.5), NegativeRates.FAIL),
                1);
        assertThat(sampler.firstIndex(80)).isGreaterThan(1_000_000_000L);
        Runs.assertAgrees(model, Runs.sample(sampler, 1_000_000_000L), 4e-5);
    }

    @Test
    void aMovingBasisHasNoLimitAndTakesNoShare() {
        Model model = Models.driven().build();
        assertThatThrownBy(() -> limit(model, Options.NONE))
                .hasMessageContaining("needs a finite ensemble")
                .hasMessageContaining("moves");
        assertThatThrownBy(() -> limit(model, Options.NONE.with("share", 0.5))).hasMessageContaining("stays still");
        Runs.assertAgrees(model, Runs.sample(model, Runs.method("fixed-basis", model), 3000), 0.02);
    }

    @Test
    void aFixedBasisServesThreeLevelsWhereASolutionExists() {
        Space space = Space.of(3);
        ModelBuilder cascade = Model.builder(space)
                .hamiltonian(space.n(0).times(space.n(0)))
                .channel(space.ketbra(0, 1, 0), 1)
                .channel(space.ketbra(1, 2, 0), 2)
                .channel(space.ketbra(2, 2, 0), 0.5)
                .initial(Ket.of(1, 2, 2))
                .times(0, 1, 3)
                .observe("a", space.a(0));
        Model model = cascade.build();
        assertThat(limit(model, Options.NONE).tally().mean[2]).containsExactly(Runs.exact(model).mean[2], within(1e-8));
        Model generic = Models.random(4, 2, new SplittableRandom(1)).build();
        assertThatThrownBy(() -> limit(generic, Options.NONE))
                .hasMessageContaining("no rate operator that is diagonal");
    }

    @Test
    void reverseJumpsFollowMovingStates() {
        Model turning = Models.turningDephasing().build();
        Runs.assertAgrees(turning, Runs.sample(turning, Runs.method("nmqj", turning), 8000), 0.025);
        Model drivenFirst = Models.decay(t -> t < 0.8 ? 2 : -0.5)
                .hamiltonian(QUBIT.sx(0).times(Coefficient.of(t -> t < 0.3 ? 3 : 0)))
                .build();
        Runs.assertAgrees(drivenFirst, Runs.sample(drivenFirst, Runs.method("nmqj", drivenFirst), 3200), 0.025);
        assertThat(Runs.ENGINES
                        .create(Runs.job(turning, Runs.method("nmqj", turning), 1)
                                .forRecords())
                        .traces(50, false, Meter.unlimited()))
                .anyMatch(trace -> trace.jumps.stream().anyMatch(Trace.Jump::negative));
    }

    @Test
    void anEmptyStateIsToldFromASmallEnsemble() {
        for (ModelBuilder builder : List.of(Models.eternal(), Models.driven(), Models.coherenceRevival(4, 0.3))) {
            Model model = builder.build();
            assertThatThrownBy(() -> Runs.sample(model, Runs.method("nmqj", model), 3200))
                    .hasMessageContaining("nobody occupies");
        }
        for (ModelBuilder builder : List.of(Models.decayRevival(), Models.turningDephasing())) {
            Model model = builder.build();
            assertThatThrownBy(() -> Runs.sample(model, Runs.method("nmqj", model), 64))
                    .hasMessageContaining("N is too small");
        }
    }

    static Stream<Arguments> engines() {
        return Stream.of(
                Arguments.of("w-roqj", Models.eternal(), 100, Trajectories.INDEPENDENT),
                Arguments.of("fixed-basis", Models.eternal(), 5000, Trajectories.FINITE),
                Arguments.of("nmqj", Models.decayRevival(), 6400, Trajectories.REVERSE),
                Arguments.of("signed", Models.decayRevival(), 100, Trajectories.INDEPENDENT));
    }

    /** Σ(deviation)²/Σ(standard error)² over 300 seeds is 1, with the standard deviation √(2/300). */
    @ParameterizedTest(name = "{0}")
    @MethodSource("engines")
    void theStandardErrorMatchesTheScatterOverSeeds(String id, ModelBuilder builder, int count, Estimator kind) {
        Model model = builder.build();
        int last = model.times().length - 1;
        double exact = Runs.exact(model).mean[last][2];
        Problem problem = new Problem(model, Accuracy.DEFAULT);
        JumpMethod method = Runs.method(id, model);
        int seeds = 300;
        double real = 0;
        double reported = 0;
        for (int seed = 0; seed < seeds; seed++) {
            Engine sampler = Runs.ENGINES.create(new Job(problem, method, seed, count, false));
            assertThat(sampler.estimator()).isEqualTo(kind);
            Tally tally = Runs.sample(sampler, count);
            real += Math.pow(tally.mean[last][2] - exact, 2);
            reported += Math.pow(tally.standardError(last, 2), 2);
        }
        assertThat(real / reported).isCloseTo(1, within(3 * Math.sqrt(2.0 / seeds)));
    }
}
