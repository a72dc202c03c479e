package unravel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import unravel.core.store.format.Json;

class CompareTest {
    @TempDir
    Path folder;

    @Test
    void hasARowForEveryStrategy() {
        List<Json> rows = Reply.of(
                        "compare",
                        Models.write(folder, Models.ETERNAL),
                        "-n 1000 --seed 1 --error 0.03 --timeout 1m --option c=id --format json")
                .done()
                .json()
                .objects("rows");
        assertThat(rows.stream().map(row -> row.text("strategy")).distinct().filter(id -> !id.equals("rank")))
                .containsExactlyElementsOf(Reply.of("strategies --format json").json().objects("strategies").stream()
                        .map(row -> row.text("id"))
                        .toList());
        assertThat(rows)
                .filteredOn(row -> row.flag("works") && !row.has("rank"))
                .hasSizeGreaterThan(5)
                .allSatisfy(row -> {
                    assertThat(row.number("deviation", 0)).isBetween(1e-4, 0.16);
                    assertThat(row.number("deviation_in_stderr", 0)).isBetween(0.01, 5.0);
                    assertThat(row.number("stderr", 0)).isBetween(0.005, 0.033);
                    assertThat(row.number("seconds_to_error", 0)).isPositive();
                    assertThat(row.flag("positive")).isTrue();
                });
        assertThat(rows).anySatisfy(row -> {
            assertThat(row.text("strategy")).isEqualTo("mcwf");
            assertThat(row.text("status")).isEqualTo("refused");
            assertThat(row.text("message")).contains("negative");
        });
        assertThat(rows)
                .anyMatch(row -> row.flag("works") && row.textsByName("options").equals(Map.of("c", "id")));
        assertThat(rows)
                .filteredOn(row -> row.text("strategy").equals("fixed-basis"))
                .hasSizeGreaterThan(1);
    }

    @Test
    void theFilesOptionsGetOneRowAndLeaveTheOthersAlone() {
        Path model = Models.write(folder, Models.ETERNAL + "run: {strategy: fixed-basis, options: {share: depth/4}}");
        List<Json> rows = Reply.of("compare", model, "--only fixed-basis -n inf --timeout 1m --format json")
                .done()
                .json()
                .objects("rows");
        assertThat(rows)
                .extracting(row -> row.textsByName("options"))
                .startsWith(Map.of("share", "depth/4"))
                .contains(Map.of("basis", "z"))
                .doesNotHaveDuplicates();
        assertThat(rows.get(0).number("deviation", 1)).isLessThan(1e-6);
    }

    @Test
    void cutsASlowStrategyShort() {
        Json row = Reply.of(
                        "compare",
                        Models.write(folder, Models.DRIVEN),
                        "--only mcwf -n 1e12 --timeout 500ms --format json")
                .done()
                .json()
                .objects("rows")
                .get(0);
        assertThat(row.text(row.flag("works") ? "stop" : "status")).isEqualTo("timeout");
    }

    @Test
    void theTableGivesReasonsBelowItsRows() {
        List<String> lines = Reply.of(
                        "compare",
                        Models.write(folder, Models.DEPHASING),
                        "--only w-roqj,signed -n 500 --error 0.1 --seed 1")
                .done()
                .lines();
        assertThat(lines.get(0)).contains("deviation", "jumps", "eff. samples", "time to 0.1");
        assertThat(lines.get(1)).matches("w-roqj +refused");
        assertThat(lines.get(2)).matches("signed +weights +0\\..* s");
        assertThat(lines.get(4)).startsWith("w-roqj: ");
    }

    @Test
    void refusesNamesThatMatchNothing() {
        Path model = Models.write(folder, Models.DECAY);
        Reply.of("compare", model, "--only mcfw").refused(2, "mcfw", "mcwf");
        Reply.of("compare", model, "--option shore=1").refused(2, "shore");
    }
}
