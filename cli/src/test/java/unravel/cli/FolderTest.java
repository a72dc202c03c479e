package unravel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import unravel.core.store.format.Json;

/** What {@code --out} saves and protects, with {@code merge} and {@code report}. */
class FolderTest {
    @TempDir
    Path folder;

    @Test
    void savesARunAndDrawsItAgain() throws IOException {
        Path out = folder.resolve("a run");
        Reply run = Reply.of("run", Models.write(folder, Models.DECAY), "--keep 2 --states --format json --out", out)
                .done();
        assertThat(out.resolve("result.json")).hasContent(run.out());
        assertThat(List.of("result.csv", "model.yaml", "trajectories.json", "states.npy"))
                .allSatisfy(name -> assertThat(out.resolve(name)).isNotEmptyFile());
        Files.delete(out.resolve("report.html"));
        assertThat(Path.of(Reply.of("report", out).done().out().strip()))
                .isEqualTo(out.resolve("report.html"))
                .isNotEmptyFile();
        Reply.of("report", Files.createDirectory(folder.resolve("empty"))).refused(2, "empty");
    }

    @ParameterizedTest
    @CsvSource({"run, result.json", "exact, result.json", "check, check.json", "'scan --vary gamma=1,2', scan.json"})
    void replacesNothingUnasked(String command, String saved) throws IOException {
        Path model = Models.write(folder, Models.DECAY);
        Path out = folder.resolve("out");
        Reply.of(command, model, "--out", out).done();
        String first = Files.readString(out.resolve(saved));
        Reply.of(command, model, "--out", out).refused(2, saved, "--overwrite");
        assertThat(out.resolve(saved)).hasContent(first);
        Reply.of(command, model, "--overwrite --out", out).done();
        Reply.of(command, model, "--out", model.resolve("below-a-file")).refused(2, "below-a-file");
    }

    @Test
    void oneFolderHoldsTheStudiesOfOneModel() {
        Path model = Models.write(folder, Models.DECAY);
        Path out = folder.resolve("out");
        Reply.of("check", model, "--out", out).done();
        Reply.of("run", model, "--set gamma=2 --overwrite --out", out).refused(2, "check.json of another model");
        Reply.of("run", model, "--out", out).done();
        Reply.of("check", model, "--set gamma=2 --overwrite --out", out).refused(2, "result.json of another model");
        Reply.of("scan", model, "--vary gamma=1,2 --out", out).done();
        assertThat(List.of("check.json", "result.json", "scan.json", "scan.csv", "report.html"))
                .allSatisfy(name -> assertThat(out.resolve(name)).isNotEmptyFile());
    }

    @Test
    void shardsMergeIntoTheWholeRunAndAResumedRunEqualsIt() {
        Object run = "run --strategy mcwf --seed 5 --format json";
        Path model = Models.write(folder, Models.DRIVEN);
        Path first = folder.resolve("0");
        Path second = folder.resolve("1");
        double[] whole = mean(Reply.of(run, model, "-n 3000"));
        Reply.of(run, model, "-n 3000 --shard 0/2 --out", first).done();
        Reply.of(run, model, "-n 3000 --shard 1/2 --out", second).done();

        assertThat(mean(Reply.of("merge", first, second, "--format json --out", folder.resolve("all"))))
                .containsExactly(whole, within(1e-12));
        assertThat(folder.resolve("all/report.html")).isNotEmptyFile();
        Reply.of("merge", first).refused(2, "missing");
        assertThat(Reply.of("merge --partial --format json", first)
                        .done()
                        .json()
                        .whole("trajectories"))
                .isBetween(1L, 2999L);

        Reply.of(run, model, "-n 500 --out", folder.resolve("grown")).done();
        assertThat(mean(Reply.of(run, model, "-n 3000 --resume --out", folder.resolve("grown"))))
                .containsExactly(whole, within(1e-12));
    }

    private static double[] mean(Reply reply) {
        Json series = reply.done().json().object("observables").object("n");
        return series.numbers("mean");
    }
}
