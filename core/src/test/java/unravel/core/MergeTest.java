package unravel.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static unravel.core.Runs.DECAY;
import static unravel.core.Runs.DRIVEN;
import static unravel.core.Runs.REVIVAL;
import static unravel.core.Runs.SEEDED;
import static unravel.core.Runs.UNRAVEL;
import static unravel.core.Runs.csv;
import static unravel.core.Runs.run;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import unravel.api.InvalidInputException;

class MergeTest {
    @TempDir
    Path folder;

    private int folders;

    @ParameterizedTest
    @MethodSource("unravel.core.Runs#engines")
    void fourShardsEqualTheSingleRun(String model, String strategy) {
        Settings settings = SEEDED.withStrategy(strategy).withTrajectories(10_001);
        Result single = run(model, settings);
        Result merged = merge(shards(model, settings, 4));
        assertThat(merged.trajectories()).isEqualTo(single.trajectories());
        assertThat(merged.seed()).hasValue(1);
        assertThat(merged.stop()).isEqualTo(Stop.COMPLETED);
        assertThat(numbers(merged)).containsExactly(numbers(single), within(1e-12));
    }

    @Test
    void emptyShardsAreValidAndNeitherOrderNorGroupingMatters() {
        Settings settings = SEEDED.withStrategy("mcwf").withTrajectories(10);
        Path[] shards = shards(DRIVEN, settings, 3);
        assertThat(SavedRun.result(shards[2]).trajectories()).hasValue(0);
        Path pair = folder.resolve("pair");
        UNRAVEL.merge(
                List.of(shards[2], shards[0]),
                Settings.DEFAULT.withPartial(true).withOutput(pair),
                Monitor.SILENT);
        Result merged = merge(shards[1], pair);
        assertThat(csv(merged)).isEqualTo(csv(run(DRIVEN, settings)));
        assertThat(merged.warnings()).isEmpty();
        refused("count twice", pair, shards[0], shards[1]);
    }

    @Test
    void independentRunsAreWeightedByTheirCounts() {
        Path small = save(DECAY, SEEDED.withTrajectories(1000));
        Path large = save(DECAY, SEEDED.withSeed(2).withTrajectories(3000));
        Result merged = merge(small, large);
        double p = (SavedRun.result(small).observable("n").mean()[2]
                        + 3 * SavedRun.result(large).observable("n").mean()[2])
                / 4;
        assertThat(merged.observable("n").mean()[2]).isCloseTo(p, within(1e-14));
        assertThat(merged.observable("n").standardError()[2]).isCloseTo(Math.sqrt(p * (1 - p) / 3999), within(1e-14));
        assertThat(merged.seed()).isEmpty();
    }

    @Test
    void missingShardsAreNamed() {
        Path[] shards = shards(DECAY, SEEDED, 4);
        refused("shards 1, 3 of 4 are missing", shards[0], shards[2]);
        Result partial =
                UNRAVEL.merge(List.of(shards[0], shards[2]), Settings.DEFAULT.withPartial(true), Monitor.SILENT);
        assertThat(partial.warnings()).singleElement().asString().contains("1, 3");
        assertThat(partial.trajectories().orElseThrow()).isBetween(3000L, 7000L);
    }

    @Test
    void anUnfinishedRunIsMergedWithAWarning() {
        Path cut = folder.resolve("cut");
        Settings settings = SEEDED.withStrategy("mcwf");
        long count = UNRAVEL.run(
                        Runs.file(DRIVEN),
                        settings.withTrajectories(1_000_000_000).withOutput(cut),
                        Runs.cancellingOnceStarted())
                .trajectories()
                .orElseThrow();
        Result merged = merge(cut, save(DRIVEN, settings.withSeed(2).withTrajectories(10)));
        assertThat(merged.trajectories()).hasValue(count + 10);
        assertThat(merged.stop()).isEqualTo(Stop.INTERRUPTED);
        assertThat(merged.warnings()).singleElement().asString().contains("not finished");
    }

    @Test
    void whatIsNotOneAverageOfDistinctTrajectoriesIsRefused() {
        Settings settings = SEEDED.withStrategy("mcwf");
        Path base = save(DECAY, settings);
        refused("count twice", base, base);
        refused("count twice", base, save(DECAY, settings.withTrajectories(50)));
        refused("count twice", base, save(DECAY, settings.withShard(1, 2)));
        refused(
                "different withTrajectories",
                save(DECAY, settings.withShard(0, 2)),
                save(DECAY, settings.withShard(1, 2).withTrajectories(500)));
        refused("rates", base, save(DECAY.replace("gamma: 1", "gamma: 2"), settings.withSeed(2)));
        refused("withStrategy", base, save(DECAY, settings.withSeed(2).withStrategy("w-roqj")));
        refused("withTolerance", base, save(DECAY, settings.withSeed(2).withTolerance(1e-4)));
        refused("withInfiniteTrajectories", base, save(DECAY, settings.withInfiniteTrajectories()));
        refused("not a folder", base, folder.resolve("absent"));
        Settings reverse = SEEDED.withStrategy("nmqj");
        refused(
                "differ in size",
                save(REVIVAL, reverse),
                save(REVIVAL, reverse.withSeed(2).withTrajectories(20_000)));
    }

    private Path save(String model, Settings settings) {
        Path out = folder.resolve("run" + folders++);
        run(model, settings.withOutput(out).withKeep(0));
        return out;
    }

    private Path[] shards(String model, Settings settings, int count) {
        return IntStream.range(0, count)
                .mapToObj(index -> save(model, settings.withShard(index, count)))
                .toArray(Path[]::new);
    }

    private static Result merge(Path... folders) {
        return UNRAVEL.merge(List.of(folders), Settings.DEFAULT, Monitor.SILENT);
    }

    private static void refused(String phrase, Path... folders) {
        assertThatThrownBy(() -> merge(folders))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(phrase);
    }

    /** All of the table, with the effective samples as fractions. */
    private static double[] numbers(Result result) {
        return csv(result)
                .lines()
                .skip(1)
                .flatMap(row -> Stream.of(row.split(",")))
                .mapToDouble(Double::parseDouble)
                .map(value ->
                        value > 100 ? value / (double) result.trajectories().orElseThrow() : value)
                .toArray();
    }
}
