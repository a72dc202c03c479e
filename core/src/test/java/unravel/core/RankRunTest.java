package unravel.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static unravel.core.Runs.SEEDED;
import static unravel.core.Runs.UNRAVEL;
import static unravel.core.Runs.csv;
import static unravel.core.Runs.file;
import static unravel.core.Runs.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import unravel.api.Matrix;
import unravel.api.strategy.NegativeRates;

/** Trajectories of a rank as a run sees them: settings, blocks, saving, errors and the choice of auto. */
class RankRunTest {
    /** Three spins, whose dephasing rate is negative for good. */
    private static final String CHAIN = """
            dims: {sites: 3, levels: 2}
            hamiltonian: sum(k = 0..1, sz(k)*sz(k+1)) + sum(k = 0..2, 0.7*sx(k))
            channels:
              - {operator: sm(k), rate: 0.5, for: k = 0..2}
              - {operator: sp(k), rate: 0.1, for: k = 0..2}
              - {operator: sz(k), rate: -0.15, for: k = 0..2}
            initial: vacuum
            times: {from: 0, to: 3, points: 3}
            observables: {z: sz(0)}
            """;

    private static final Settings RANK = SEEDED.withRank(4).withTrajectories(80);

    @TempDir
    Path folder;

    @Test
    void replicasGiveTheExactValuesAndStates() throws IOException {
        Result result = run(CHAIN, RANK.withTrajectories(158).withExact(true).withStates(true));
        Series z = result.observable("z");
        assertThat(result.rank()).hasValue(4);
        assertThat(result.replicas()).hasValue(40);
        assertThat(result.isPositive()).isFalse();
        assertThat(Runs.json(result)).contains("\"rank\": 4", "\"replicas\": 40");
        assertThat(z.standardError()[2]).isBetween(1e-5, 0.03);
        assertThat(z.mean()[2]).isCloseTo(z.exact().orElseThrow()[2], within(5 * z.standardError()[2]));
        Matrix rho = result.states().get(2);
        assertThat(IntStream.range(0, 8).mapToDouble(j -> rho.get(j, j).re()).sum())
                .isCloseTo(1, within(1e-9));
    }

    @Test
    void aRunOfFewCheapReplicasSaysSo() {
        assertThat(run(CHAIN, RANK.withTrajectories(48)).warnings())
                .anyMatch(line -> line.contains("only 12 replicas") && line.contains("128"));
        assertThat(run(CHAIN, RANK.withTrajectories(128)).warnings()).noneMatch(line -> line.contains("replicas"));
    }

    @Test
    void threadsResumingShardsAndAClusterChangeNoNumber() {
        Result whole = run(CHAIN, RANK.withThreads(1));
        run(CHAIN, RANK.withTrajectories(30).withOutput(folder.resolve("run")));
        Result resumed = run(
                CHAIN,
                Settings.DEFAULT
                        .withCheck(false)
                        .withOutput(folder.resolve("run"))
                        .withResume(true)
                        .withTrajectories(80));
        List<Path> shards = List.of(folder.resolve("0"), folder.resolve("1"));
        IntStream.range(0, 2).forEach(k -> run(CHAIN, RANK.withShard(k, 2).withOutput(shards.get(k))));
        Series merged = UNRAVEL.merge(shards, Settings.DEFAULT, Monitor.SILENT).observable("z");

        assertThat(csv(resumed)).isEqualTo(csv(whole));
        assertThat(csv(SavedRun.result(folder.resolve("run")))).isEqualTo(csv(whole));
        assertThat(csv(run(CHAIN, RANK.withCluster(UNRAVEL.worker(file(CHAIN))::apply))))
                .isEqualTo(csv(whole));
        assertThat(merged.mean()).containsExactly(whole.observable("z").mean(), within(1e-12));
        assertThat(merged.standardError()).containsExactly(whole.observable("z").standardError(), within(1e-9));
        assertThatThrownBy(() -> run(
                        CHAIN,
                        RANK.withRank(2).withOutput(folder.resolve("run")).withResume(true)))
                .hasMessageContaining("withRank (4 and 2)");
    }

    @Test
    void aTargetNeedsEnoughReplicasAndCanBeCapped() {
        Result loose = run(CHAIN, SEEDED.withRank(4).withTargetError(0.5));
        Result capped = run(CHAIN, RANK.withTargetError(1e-6));
        assertThat(loose.stop()).isEqualTo(Stop.TARGET_ERROR);
        assertThat(loose.replicas().orElseThrow()).isBetween(10L, 32L);
        assertThat(capped.trajectories()).hasValue(80);
        assertThat(capped.warnings()).anyMatch(line -> line.contains("not confirmed"));
    }

    @Test
    void aRankThatIsTooSmallIsWarnedOf() {
        assertThat(run(CHAIN.replace("-0.15", "-0.3"), RANK.withRank(1)).warnings())
                .anyMatch(line -> line.contains("sum of |w| grows") && line.contains("withRank(2)"));
    }

    @Test
    void autoSolvesOrTakesARankUnlessAPolicyOrKeptTrajectoriesAreAskedFor() {
        Settings few = SEEDED.withTrajectories(32);
        assertThat(run(CHAIN, few).choice().orElseThrow()).contains("solves the master equation exactly");
        assertThat(run(CHAIN, few.withShard(0, 1)).choice().orElseThrow()).contains("withRank(");
        assertThat(run(CHAIN, few.withNegativeRates(NegativeRates.WEIGHT)).rank())
                .isEmpty();
        assertThat(run(CHAIN, few.withKeep(1)).kept()).hasSize(1);
    }

    @Test
    void aRankAndAStrategyHideEachOtherInTheFile() {
        Settings few = SEEDED.withTrajectories(8);
        assertThat(run(CHAIN + "run: {rank: 2}", few).rank()).hasValue(2);
        assertThat(run(CHAIN + "run: {rank: 2}", few.withStrategy("signed")).rank())
                .isEmpty();
        assertThat(run(CHAIN + "run: {strategy: nmqj, keep: 2}", few.withRank(2))
                        .rank())
                .hasValue(2);
        assertThatThrownBy(() -> run(CHAIN, RANK.withStrategy("mcwf"))).hasMessageContaining("cannot go with");
    }

    @Test
    void aPolicyThatAutoDidNotNeedDoesNotStopAResume() {
        Settings settings = SEEDED.withNegativeRates(NegativeRates.WEIGHT)
                .withOutput(folder)
                .withResume(true);
        run(Runs.DRIVEN, settings.withTrajectories(100));
        assertThat(csv(run(Runs.DRIVEN, settings.withTrajectories(200))))
                .isEqualTo(csv(run(Runs.DRIVEN, SEEDED.withTrajectories(200))));
    }
}
