package unravel.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;
import static unravel.core.Runs.DECAY;
import static unravel.core.Runs.DRIVEN;
import static unravel.core.Runs.REVIVAL;
import static unravel.core.Runs.SEEDED;
import static unravel.core.Runs.UNRAVEL;
import static unravel.core.Runs.csv;
import static unravel.core.Runs.run;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import unravel.api.CannotUnravelException;
import unravel.api.InvalidInputException;
import unravel.api.Matrix;
import unravel.api.strategy.NegativeRates;

class RunTest {
    @ParameterizedTest
    @MethodSource("unravel.core.Runs#engines")
    void oneSeedGivesTheSameBitsOnAnyNumberOfThreadsAndAgreesWithTheExactSolution(String model, String strategy) {
        Settings settings =
                SEEDED.withStrategy(strategy).withTrajectories(10_001).withExact(true);
        Result one = run(model, settings.withThreads(1));
        assertThat(csv(run(model, settings.withThreads(2)))).isEqualTo(csv(one));
        assertThat(csv(run(model, settings.withThreads(8)))).isEqualTo(csv(one));
        assertThat(csv(run(model, settings.withSeed(2)))).isNotEqualTo(csv(one));
        assertThat(one.trajectories()).hasValue(10_001);
        Series first = one.observables().values().iterator().next();
        assertThat(first.standardError()[2]).isBetween(1e-4, 0.03);
        assertThat(first.mean()[2]).isCloseTo(first.exact().orElseThrow()[2], within(5 * first.standardError()[2]));
    }

    @Test
    void neighbouringSeedsShareNoTrajectory() {
        List<Double> jumpTimes = LongStream.of(1, 2)
                .boxed()
                .flatMap(seed -> run(
                        DRIVEN,
                        SEEDED.withStrategy("mcwf")
                                .withSeed(seed)
                                .withTrajectories(1000)
                                .withKeep(1000))
                        .kept()
                        .stream())
                .flatMap(trajectory -> trajectory.jumps().stream())
                .map(Trajectory.Jump::time)
                .toList();
        assertThat(jumpTimes).hasSizeGreaterThan(1000).doesNotHaveDuplicates();
    }

    @Test
    void theFailureThatIsReportedDoesNotDependOnTheThreads() {
        String model = DRIVEN.replace("rate: 0.2", "rate: -0.2*t");
        Settings settings = SEEDED.withStrategy("w-roqj");
        Throwable one = catchThrowable(() -> run(model, settings.withThreads(1)));
        assertThat(one).isInstanceOf(CannotUnravelException.class).hasMessageContaining("Try");
        assertThatThrownBy(() -> run(model, settings.withThreads(8))).hasMessage(one.getMessage());
    }

    @Test
    void aFiniteEnsembleTakesABillionTrajectoriesOrInfinitelyMany() {
        Result many = run(DECAY, SEEDED.withTrajectories(1_000_000_000));
        assertThat(many.observable("n").standardError()[2]).isLessThan(2e-5);
        assertThat(many.observable("n").mean()[2]).isCloseTo(Math.exp(-1), within(1e-4));

        Result limit = run(DECAY, SEEDED.withInfiniteTrajectories());
        double p = Math.exp(-1);
        assertThat(limit.trajectories()).isEmpty();
        assertThat(limit.observable("n").standardError()).containsOnly(0);
        assertThat(limit.occupations().get("det")[2]).isCloseTo(p, within(1e-6));
        assertThat(limit.jumps()[2]).isCloseTo(1 - p, within(1e-6));
        assertThat(limit.entropy()[2])
                .isCloseTo(-(p * Math.log(p) + (1 - p) * Math.log(1 - p)) / Math.log(2), within(1e-6));
    }

    @Test
    void theCheckRefusesOnlyARunThatNeedsPositiveRates() {
        Settings checked = SEEDED.withCheck(true);
        assertThatThrownBy(() -> run(REVIVAL, checked.withStrategy("w-roqj")))
                .isInstanceOf(CannotUnravelException.class)
                .hasMessageContainingAll("no positive unraveling exists", "withNegativeRates(WEIGHT)");
        Result result = run(REVIVAL, checked);
        assertThat(result.isPositive()).isFalse();
        assertThat(result.notes()).contains(result.choice().orElseThrow()).hasSizeGreaterThan(1);
    }

    @Test
    void aFilesDefaultsYieldToSettingsAndItsOptionsBelongToItsStrategy() {
        String model =
                DECAY + "run: {strategy: fixed-basis, options: {basis: z, share: 0.5}, trajectories: 50, seed: 9}";
        Result own = run(model, Settings.DEFAULT.withOption("share", 1));
        assertThat(own.options()).isEqualTo(Map.of("basis", "z", "share", "1"));
        assertThat(own.trajectories()).hasValue(50);
        assertThat(own.seed()).hasValue(9);
        assertThat(run(model, SEEDED.withStrategy("mcwf")).options()).isEmpty();
    }

    @Test
    void aChosenSeedIsReportedAndRepeatsTheRun() {
        Result first = run(DECAY, Settings.DEFAULT);
        long seed = first.seed().orElseThrow();
        assertThat(seed).isBetween(0L, 1L << 53);
        assertThat(csv(run(DECAY, Settings.DEFAULT.withSeed(seed)))).isEqualTo(csv(first));
    }

    static Stream<Arguments> badSettings() {
        return Stream.of(
                Arguments.of(SEEDED.withStrategy("mcfw"), "mcwf"),
                Arguments.of(SEEDED.withOption("share", 1), "auto takes no options"),
                Arguments.of(SEEDED.withStrategy("fixed-basis").withOption("shar", 1), "share"),
                Arguments.of(SEEDED.withStrategy("r-roqj").withOption("c", "ket(0)"), "operator"),
                Arguments.of(SEEDED.withStrategy("fixed-basis").withOption("basis", 1), "basis"),
                Arguments.of(SEEDED.withResume(true), "withOutput"),
                Arguments.of(Settings.DEFAULT.withShard(0, 2), "withSeed"),
                Arguments.of(SEEDED.withShard(0, 2).withTargetError(0.1), "withTargetError"),
                Arguments.of(SEEDED.withTrajectories(1_000_000_000).withKeep(1_000_000_000), "withKeep"));
    }

    @ParameterizedTest
    @MethodSource("badSettings")
    void badSettingsAreRefused(Settings settings, String phrase) {
        assertThatThrownBy(() -> run(DECAY, settings))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(phrase);
    }

    @Test
    void statesThatWouldNotFitAreRefused() {
        assertThatThrownBy(
                        () -> run(DECAY.replace("dims: 2", "dims: 5000").replace("sm", "a"), SEEDED.withStates(true)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("withStates needs 1200 MB");
    }

    @Test
    void statesAgreeWithTheObservables() {
        Result result =
                run(DRIVEN, SEEDED.withStrategy("mcwf").withTrajectories(300).withStates(true));
        Matrix rho = result.states().get(2);
        assertThat(rho.get(1, 1).re() - rho.get(0, 0).re())
                .isCloseTo(result.observable("z").mean()[2], within(1e-12));
        assertThat(rho.get(1, 0).im())
                .isCloseTo(result.observable("lower").imaginary().orElseThrow().mean()[2], within(1e-12));
    }

    @Test
    void heavyWeightsAreWarnedOfAndLightOnesAreNot() {
        Settings weighted = SEEDED.withStrategy("mcwf")
                .withNegativeRates(NegativeRates.WEIGHT)
                .withTrajectories(2000);
        assertThat(run(DRIVEN.replace("rate: 0.2", "rate: -0.1"), weighted).warnings())
                .isEmpty();
        assertThat(run(DRIVEN.replace("rate: 0.2", "rate: -2"), weighted).warnings())
                .anyMatch(line -> line.contains("unreliable"));
    }

    @Test
    void aTopLevelThatFillsUpIsWarnedOf() {
        String cavity =
                "{dims: 4, hamiltonian: a + adag, channels: [{operator: a}], initial: vacuum, times: [0, 2], observables: {n: n}}";
        assertThat(run(cavity, SEEDED.withTrajectories(100)).warnings())
                .singleElement()
                .asString()
                .contains("top level");
        assertThat(UNRAVEL.exact(Runs.file(cavity), SEEDED, Monitor.SILENT).warnings())
                .singleElement()
                .asString()
                .contains("top level");
        assertThat(UNRAVEL.exact(Runs.file(cavity.replace("dims: 4", "dims: 16")))
                        .warnings())
                .isEmpty();
    }

    @Test
    void oneTrajectoryHasNoErrorBarAndANameStaysText() throws IOException {
        Result result = run(DECAY.replace("{n: n}", "{'=1+1': n, jumps: n}"), SEEDED.withTrajectories(1));
        assertThat(Runs.json(result))
                .contains("\"stderr\": [null,null,null]", "\"=1+1\"")
                .doesNotContain("NaN");
        assertThat(csv(result))
                .startsWith("time,'=1+1,'=1+1_stderr,jumps_,jumps_stderr,jumps,")
                .doesNotContain("NaN");
    }

    @ParameterizedTest
    @MethodSource("unravel.core.Runs#engines")
    void aClusterGivesTheSameBits(String model, String strategy) {
        Settings settings = SEEDED.withStrategy(strategy).withTrajectories(5001);
        Cluster cluster = UNRAVEL.worker(Runs.file(model))::apply;
        assertThat(csv(run(model, settings.withCluster(cluster).withThreads(3))))
                .isEqualTo(csv(run(model, settings)));
    }

    @Test
    void aWorkerWithAnotherModelIsFoundOut() {
        Cluster cluster = UNRAVEL.worker(Runs.file(DECAY).with(Map.of("gamma", "2")))::apply;
        assertThatThrownBy(() -> run(DECAY, SEEDED.withCluster(cluster)))
                .hasMessageContaining("differ in the model's rates");
    }
}
