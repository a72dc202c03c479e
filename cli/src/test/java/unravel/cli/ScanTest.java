package unravel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import unravel.cli.terminal.Interruption;
import unravel.core.store.format.Json;

class ScanTest {
    @TempDir
    Path folder;

    @Test
    void variesADefineAndAnOptionAndKeepsThePointsThatFail() {
        List<Json> points = Reply.of(
                        "scan",
                        Models.write(folder, Models.ETERNAL),
                        "--strategy fixed-basis --option basis=z -n inf --format json",
                        "--vary depth=1,8 --vary share=0..3/2:4")
                .done()
                .json()
                .objects("points");
        assertThat(points)
                .extracting(point -> point.text("status"))
                .startsWith("ok", "ok", "ok", "invalid", "refused", "refused", "refused")
                .hasSize(8);
        assertThat(points.get(1).object("at").number("share", 0)).isEqualTo(0.5);
        assertThat(points.get(1).flag("positive")).isTrue();
        assertThat(points.get(1).number("jumps", 0)).isCloseTo(1.473895, within(1e-5));
        assertThat(points.get(2).number("entropy", 0)).isCloseTo(1.546440, within(1e-5));
        assertThat(points.get(2).object("observables").object("z").number("mean", 0))
                .isCloseTo((1 - 2 * 0.49 * 0.49) * Math.exp(-4), within(1e-6));
        assertThat(points.get(4).raw("positive")).isEqualTo(false);
        assertThat(points.get(4).text("message")).isNotBlank();
    }

    @Test
    void runRepeatsAPointWhateverTheThreads() {
        Path model = Models.write(folder, Models.DECAY);
        Json point = Reply.of("scan", model, "--vary gamma=0..1:11 --seed 3 --threads 4 --format json")
                .done()
                .json()
                .objects("points")
                .get(3);
        Json run = Reply.of("run", model, "--set gamma=0.3 --seed 3 --format json")
                .done()
                .json();
        assertThat(point.object("at").number("gamma", 0)).isEqualTo(0.3);
        assertThat(point.object("observables").object("n").number("mean", 0))
                .isEqualTo(run.object("observables").object("n").numbers("mean")[2]);
    }

    @Test
    void printsARowForEachPoint() {
        List<String> lines = Reply.of(
                        "scan", Models.write(folder, Models.DECAY), "--strategy mcwf -n inf --vary gamma=1..2:3")
                .done()
                .lines();
        assertThat(lines).hasSize(4);
        assertThat(lines.get(3)).matches(" *2\\.0 +positive +0\\.86466\\d* .* 0\\.13533\\d*");
    }

    @Test
    void anInterruptionLeavesTheGridWithItsPointsSkipped() {
        Interruption interruption = new Interruption();
        interruption.request();
        Reply reply = Reply.of(interruption, new Object[] {
            "scan", Models.write(folder, Models.DECAY), "--vary gamma=1,2 --format json --out", folder.resolve("out")
        });
        assertThat(reply.status()).isEqualTo(130);
        assertThat(reply.json().text("stop")).isEqualTo("interrupted");
        assertThat(reply.json().objects("points"))
                .extracting(point -> point.text("status"))
                .containsExactly("skipped", "skipped");
        assertThat(folder.resolve("out/scan.json")).hasContent(reply.out());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --seed 1                                         | once or twice
            --vary gama=0..1:3                               | [gamma]
            --vary share=0..1:3                              | name its --strategy
            --vary gamma=0..1                                | FROM..TO:POINTS
            --vary gamma=0..1:1                              | both ends
            --vary gamma=0..x:3                              | gamma=0..x:3
            --vary gamma=0..1:3 --set gamma=2                | both name 'gamma'
            --vary gamma=0..1:3 --option shore=1             | shore
            --vary gamma=0..1:9999 --vary share=0..1:9999 --strategy fixed-basis | coarser
            """)
    void refusesABadGrid(String flags, String phrase) {
        Reply.of("scan", Models.write(folder, Models.DECAY), flags).refused(2, phrase);
    }
}
