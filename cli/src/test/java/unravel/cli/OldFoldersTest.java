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
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import unravel.core.Result;
import unravel.core.SavedRun;
import unravel.core.Stop;

/** Folders that earlier releases saved open, report, merge and resume. They are never written anew. */
class OldFoldersTest {
    /** A mean is quadratic in a state, whose default tolerance is 1e-6. Other random numbers or other blocks would move a mean by far more. */
    private static final double SAME_TRAJECTORIES = 2e-6;

    @TempDir
    Path folder;

    @ParameterizedTest(name = "{0}")
    @MethodSource("unravel.cli.Recorded#all")
    void opens(Recorded run) throws IOException {
        Result result = opened(run.copy(folder));
        assertThat(result.states()).hasSize(run.flags().contains("--states") ? result.times().length : 0);
    }

    @ParameterizedTest
    @CsvSource({
        "V1_0, taylor", "V1_0, table", "V1_0, dense", "V1_0, finite", "V1_0, reverse", "V1_0, interrupted",
        "V1_0, shard-1", "V1_0, exact", "V1_1, auto-rank", "V1_1, shard-1", "V1_1, measured", "V1_1, secular-shift",
        "V1_1, tcl2", "V1_1, two-baths"
    })
    void isDrawn(Release release, String name) throws IOException {
        draw(release.copy("saved/" + name, folder));
    }

    /** The Python tests resume these, since only the same call makes the same model. */
    @ParameterizedTest
    @ValueSource(strings = {"mcsolve", "nm_mcsolve", "two_baths", "rank", "mesolve"})
    void aFolderFromPythonOpensAndIsDrawn(String name) throws IOException {
        Path saved = Release.V1_1.copy("python/" + name, folder);
        opened(saved);
        draw(saved);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("unravel.cli.Recorded#resumable")
    void resumesToTheNumbersOfTheOldRelease(Recorded run) throws IOException {
        expect(run.release(), run.name(), run.resume(run.copy(folder), run.largerCount()));
    }

    /** A later release may draw other replicas, so only their mean is promised. */
    @ParameterizedTest(name = "{0}")
    @MethodSource("unravel.cli.Recorded#ofRank")
    void aRankKeepsItsReplicasAndGoesOn(Recorded run) throws IOException {
        Path saved = run.copy(folder);
        Result before = SavedRun.result(saved);
        Columns.read(saved.resolve("result.csv"))
                .withoutErrorBars()
                .areRepeatedBy(run.resume(saved, run.count()), 1e-12);

        Reply reply = run.resume(saved, run.largerCount());
        long kept = before.trajectories().orElseThrow();
        assertThat(reply.err()).contains("resuming from " + kept + " saved trajectories");
        assertThat(SavedRun.result(saved).trajectories()).hasValue(3 * kept);
        agreesWithTheMasterEquation(run.model(), reply);
    }

    @Test
    void anInterruptedRunGoesOn() throws IOException {
        Release release = Release.V1_0;
        Path saved = release.copy("saved/interrupted", folder);
        Result before = SavedRun.result(saved);
        assertThat(before.stop()).isEqualTo(Stop.INTERRUPTED);
        long count = before.trajectories().orElseThrow() + 1500;
        expect(
                release,
                "interrupted",
                Reply.of("run", release.model("pulsed"), "-n", count, "--resume --format csv --out", saved));
        assertThat(SavedRun.result(saved).trajectories()).hasValue(count);
    }

    @ParameterizedTest
    @EnumSource
    void shardsMergeAlsoWithOneOfThisRelease(Release release) throws IOException {
        Path first = release.run("shard-0").copy(folder);
        Recorded run = release.run("shard-1");
        expect(release, "merged", Reply.of("merge", first, run.copy(folder), "--format csv"));

        Path second = folder.resolve("new");
        Reply.of("run", run.model(), run.flags(), "--seed 1 -n", run.count(), "--out", second)
                .done();
        Reply mixed = Reply.of("merge", first, second, "--format csv");
        if (run.flags().contains("--rank")) {
            agreesWithTheMasterEquation(run.model(), mixed);
        } else {
            expect(release, "merged", mixed);
        }
    }

    @ParameterizedTest(name = "{1} of {0}")
    @CsvSource({
        "V1_0, taylor, n", "V1_0, table, n", "V1_0, narrow-series, z", "V1_0, signed, z", "V1_0, finite, z",
        "V1_0, reverse, z", "V1_0, auto-reverse, z", "V1_1, rank, n", "V1_1, rank-channels, n",
                "V1_1, redfield-shift, n",
        "V1_1, measured, n", "V1_1, secular, n", "V1_1, tcl2, n", "V1_1, two-baths, n", "V1_1, heat, n"
    })
    void mergesWithAnotherSeedOfThisRelease(Release release, String name, String observable) throws IOException {
        Recorded run = release.run(name);
        Path old = run.copy(folder);
        Path fresh = folder.resolve("new");
        Reply.of("run", run.model(), run.flags(), "--seed 2 -n", run.count(), "--out", fresh)
                .done();
        double[] one = SavedRun.result(old).observable(observable).mean();
        double[] other = SavedRun.result(fresh).observable(observable).mean();
        double[] both = Columns.parse(
                        Reply.of("merge", old, fresh, "--format csv").done().out())
                .get(observable);
        assertThat(one).isNotEqualTo(other);
        // Replicas count by their traces, which are only near 1.
        double uneven = run.flags().contains("--rank") ? 0.01 : 0;
        for (int j = 0; j < both.length; j++) {
            assertThat(both[j])
                    .isCloseTo((one[j] + other[j]) / 2, within(1e-12 + uneven * Math.abs(one[j] - other[j])));
        }
    }

    private static Result opened(Path saved) throws IOException {
        Result result = SavedRun.result(saved);
        StringWriter csv = new StringWriter();
        result.writeCsv(csv);
        Columns.read(saved.resolve("result.csv")).areRepeatedBy(new Reply(0, csv.toString(), ""), 0);
        assertThat(SavedRun.model(saved)).isPresent();
        return result;
    }

    private static void draw(Path saved) {
        Reply.of("report", saved).done();
        assertThat(saved.resolve("report.html")).isNotEmptyFile();
    }

    private static void expect(Release release, String name, Reply reply) throws IOException {
        Columns.read(release.file("resumed/" + name + ".csv"))
                .withoutErrorBars()
                .areRepeatedBy(reply.done(), SAME_TRAJECTORIES);
    }

    private static void agreesWithTheMasterEquation(Path model, Reply reply) {
        double[] exact = Columns.parse(
                        Reply.of("exact", model, "--format csv").done().out())
                .get("n");
        Columns sampled = Columns.parse(reply.done().out());
        for (int j = 1; j < exact.length; j++) {
            double error = sampled.get("n_stderr")[j];
            assertThat(error).isLessThan(0.06);
            assertThat(sampled.get("n")[j]).isCloseTo(exact[j], within(5 * error));
        }
    }
}
