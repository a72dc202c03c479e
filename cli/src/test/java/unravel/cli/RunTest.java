package unravel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import unravel.cli.terminal.Interruption;
import unravel.cli.terminal.Terminal;
import unravel.core.store.format.Json;

class RunTest {
    @TempDir
    Path folder;

    @Test
    void samplesDecayWithTheContractsKeys() {
        Json result = Reply.of("run", Models.write(folder, Models.DECAY), "--set gamma=2 -n 2e4 --seed 1 --format json")
                .done()
                .json();
        assertThat(result.keys())
                .contains(
                        "format",
                        "strategy",
                        "seed",
                        "trajectories",
                        "stop",
                        "seconds",
                        "times",
                        "jumps",
                        "effective_samples");
        assertThat(result.whole("trajectories")).isEqualTo(20_000);
        Json excited = result.object("observables").object("n");
        assertThat(excited.numbers("stderr")[2]).isLessThan(0.003);
        assertThat(excited.numbers("mean")[2]).isCloseTo(Math.exp(-2), within(5 * excited.numbers("stderr")[2]));
    }

    @Test
    void theSeedThatItChoosesRepeatsTheRun() {
        Path model = Models.write(folder, Models.DRIVEN);
        Reply first =
                Reply.of("run", model, "-n 200 --strategy mcwf --threads 1").done();
        String seed = first.err().replaceFirst("(?s).*trajectories, seed (\\d+).*", "$1");
        assertThat(Reply.of("run", model, "-n 200 --strategy mcwf --threads 3 --seed", seed)
                        .done()
                        .out())
                .isEqualTo(first.out());
        assertThat(first.err()).doesNotContain("\r", "\u001b");
    }

    @Test
    void showsExactValuesBesideTheSampled() {
        List<String> lines = Reply.of("run", Models.write(folder, Models.DECAY), "--exact --seed 1")
                .done()
                .lines();
        assertThat(lines).hasSize(4);
        assertThat(lines.get(0)).matches(" *t +n +exact +jumps.*");
        assertThat(lines.get(3)).matches("1\\.0 +0\\.3\\d{3} ± 0\\.004\\d +0\\.367879 .*");
    }

    @Test
    void oneTrajectoryDoesNotPassForExact() {
        assertThat(Reply.of("run", Models.write(folder, Models.DRIVEN), "--strategy mcwf -n 1")
                        .done()
                        .lines()
                        .get(3))
                .contains("± ?");
    }

    @Test
    void solvesAFiniteEnsembleWithoutNoise() {
        Json result = Reply.of(
                        "run",
                        Models.write(folder, Models.ETERNAL),
                        "--strategy fixed-basis --option basis=z --option share=1 -n inf --format json")
                .done()
                .json();
        assertThat(result.has("trajectories")).isFalse();
        assertThat(result.numbers("jumps")[4]).isCloseTo(1.368810, within(1e-5));
    }

    @Test
    void aNegativeRateEndsWithStatus3UnlessAPolicyTakesIt() {
        Path model = Models.write(folder, Models.ETERNAL);
        Reply.of("run", model, "--strategy mcwf --seed 1").refused(3, "mcwf", "t = ");
        assertThat(Reply.of("run", model, "--strategy mcwf --negative weight -n 500 --seed 1")
                        .done()
                        .out())
                .contains("eff. samples");
    }

    @Test
    void exactIsTheSameInEveryLocale() {
        Path model = Models.write(folder, Models.DECAY);
        Locale before = Locale.getDefault();
        try {
            for (String tag : List.of("de-DE", "tr-TR", "ar-EG")) {
                Locale.setDefault(Locale.forLanguageTag(tag));
                assertThat(Reply.of("exact", model).done().lines())
                        .containsExactly("  t          n", "0.0   1.000000", "0.5   0.606531", "1.0   0.367879");
                assertThat(Reply.of("exact", model, "--format CSV")
                                .done()
                                .lines()
                                .get(3))
                        .startsWith("1.0,0.367879");
            }
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void aNameThatLooksLikeAFormulaStaysText() {
        Path model = Models.write(folder, Models.DECAY.replace("{n: n}", "{'=1+1': n}"));
        for (String command : List.of("exact", "run", "scan --vary gamma=1,2")) {
            assertThat(Reply.of(command, model, "--format csv").done().lines().get(0))
                    .contains(",'=1+1")
                    .doesNotContain(",=");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"exact --format table", "exact --format csv", "exact --format json", "check --format csv"})
    void aResultThatCannotBePrintedIsAFailureButIsSaved(String command) {
        Writer full = new Writer() {
            @Override
            public void write(char[] text, int from, int length) throws IOException {
                throw new IOException("No space left on device");
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
        };
        StringWriter err = new StringWriter();
        int status = new Program(new Terminal(full, err, false), new Interruption())
                .execute(Reply.words(command, Models.write(folder, Models.DECAY), "--out", folder.resolve("out")));
        assertThat(status).isEqualTo(1);
        assertThat(err.toString())
                .contains("cannot write to standard output: No space left")
                .doesNotContain("Exception");
        assertThat(folder.resolve("out/report.html")).isNotEmptyFile();
    }
}
