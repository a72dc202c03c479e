package unravel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import unravel.core.Result;
import unravel.core.SavedRun;
import unravel.core.Stop;

/** Folders that release 1.0.0 saved open, report, merge and resume. They are never written anew. */
class OldFoldersTest {
    /** The integrator's default tolerance. Other random numbers or other blocks would move a mean by far more. */
    private static final double SAME_TRAJECTORIES = 1e-6;

    @TempDir
    Path folder;

    @ParameterizedTest(name = "{0}")
    @MethodSource("unravel.cli.Recorded#all")
    void opens(Recorded run) throws IOException {
        Path saved = Recorded.copy(run.name(), folder);
        Result result = SavedRun.result(saved);
        StringWriter csv = new StringWriter();
        result.writeCsv(csv);
        Columns.read(saved.resolve("result.csv")).areRepeatedBy(new Reply(0, csv.toString(), ""), 0);
        assertThat(result.states()).hasSize(run.flags().contains("--states") ? result.times().length : 0);
        assertThat(SavedRun.model(saved)).isPresent();
    }

    @ParameterizedTest
    @ValueSource(strings = {"taylor", "table", "dense", "finite", "reverse", "interrupted", "shard-1", "exact"})
    void isDrawn(String name) throws IOException {
        Path saved = Recorded.copy(name, folder);
        Reply.of("report", saved).done();
        assertThat(saved.resolve("report.html")).isNotEmptyFile();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("unravel.cli.Recorded#resumable")
    void resumesToTheNumbersOfTheOldRelease(Recorded run) throws IOException {
        Path saved = Recorded.copy(run.name(), folder);
        expect(
                run.name(),
                Reply.of(
                        "run",
                        run.model(),
                        run.flags(),
                        "-n",
                        run.largerCount(),
                        "--resume --format csv --out",
                        saved));
    }

    @Test
    void anInterruptedRunGoesOn() throws IOException {
        Path saved = Recorded.copy("interrupted", folder);
        Result before = SavedRun.result(saved);
        assertThat(before.stop()).isEqualTo(Stop.INTERRUPTED);
        long count = before.trajectories().orElseThrow() + 1500;
        expect(
                "interrupted",
                Reply.of("run", Recorded.model("pulsed"), "-n", count, "--resume --format csv --out", saved));
        assertThat(SavedRun.result(saved).trajectories()).hasValue(count);
    }

    @Test
    void shardsMergeAlsoWithOneOfThisRelease() throws IOException {
        Path first = Recorded.copy("shard-0", folder);
        expect("merged", Reply.of("merge", first, Recorded.copy("shard-1", folder), "--format csv"));
        Path second = folder.resolve("new");
        Reply.of("run", Recorded.model("mixed"), "--strategy mcwf -n 3000 --seed 1 --shard 1/2 --out", second)
                .done();
        expect("merged", Reply.of("merge", first, second, "--format csv"));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({"taylor,n", "table,n", "narrow-series,z", "signed,z", "finite,z", "reverse,z", "auto-reverse,z"})
    void mergesWithAnotherSeedOfThisRelease(String name, String observable) throws IOException {
        Recorded run = Recorded.all()
                .filter(each -> each.name().equals(name))
                .findAny()
                .orElseThrow();
        Path old = Recorded.copy(name, folder);
        Path fresh = folder.resolve("new");
        Reply.of("run", run.model(), run.flags(), "--seed 2 -n", run.count(), "--out", fresh)
                .done();
        double[] one = SavedRun.result(old).observable(observable).mean();
        double[] other = SavedRun.result(fresh).observable(observable).mean();
        double[] both = Columns.parse(
                        Reply.of("merge", old, fresh, "--format csv").done().out())
                .get(observable);
        assertThat(one).isNotEqualTo(other);
        for (int j = 0; j < both.length; j++) {
            assertThat(both[j]).isCloseTo((one[j] + other[j]) / 2, within(1e-12));
        }
    }

    private static void expect(String name, Reply reply) throws IOException {
        Columns.read(Recorded.RELEASE.resolve("resumed/" + name + ".csv"))
                .withoutErrorBars()
                .areRepeatedBy(reply.done(), SAME_TRAJECTORIES);
    }
}
