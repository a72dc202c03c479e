package unravel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import unravel.cli.report.Report;

/** What goes into a report, and what happens when it cannot be drawn. */
class ReportTest {
    @TempDir
    Path folder;

    private Path saved(String command, String model) {
        Path out = folder.resolve("out");
        Reply.of(command, Models.write(folder, model), "--out", out).done();
        return out;
    }

    private static String data(Path out) throws IOException {
        String page = Files.readString(out.resolve("report.html"));
        String opening = "type=\"application/json\">";
        int start = page.indexOf(opening) + opening.length();
        return page.substring(start, page.indexOf("</script>", start));
    }

    @Test
    void aLongCurveIsThinnedAndKeepsItsNarrowPeak() throws IOException {
        Path out = saved("exact", """
                dims: 3
                initial: ket(1)
                times: {from: 0, to: 100000, points: 100001}
                observables: {peak: 12345*(step(t - 54320.5) - step(t - 54321.5))*n}
                """);
        assertThat(data(out)).contains("12345.0", "54321.0").hasSizeLessThan(100_000);
    }

    @Test
    void usersTextCannotEndTheDataOrFillASlot() throws IOException {
        Path out = saved("check", "name: '</script><!-- {{library}}'\n" + Models.DRIVEN);
        assertThat(data(out)).doesNotContain("<").contains("\\u003c/script>\\u003c!-- {{library}}");
        assertThat(out.resolve("report.html")).content().contains("Apache ECharts", "Apache License");
    }

    @Test
    void resultsAreDrawnWithoutTheirModel() throws IOException {
        Path out = saved("exact", Models.DECAY);
        Files.writeString(out.resolve("model.json"), "{");
        Reply.of("report", out).done();
        assertThat(data(out)).contains("only the results are shown", "0.36787");
    }

    @Test
    void aDamagedFileIsNamedAndTheOldReportStays() throws IOException {
        Path out = saved("check", Models.DRIVEN);
        String before = data(out);
        Files.writeString(out.resolve("check.json"), "{\"format\": 1, \"divis");
        Reply.of("report", out).refused(2, "check.json", "not valid JSON");
        Files.writeString(out.resolve("check.json"), "{\"format\": 2}");
        Reply.of("report", out).refused(2, "check.json", "format 1");
        assertThat(data(out)).isEqualTo(before);
    }

    @Test
    void aReportThatCannotBeWrittenLeavesTheResults() throws IOException {
        Path out = saved("exact", Models.DECAY);
        String result = Files.readString(out.resolve("result.json"));
        Files.delete(out.resolve("report.html"));
        Files.createDirectories(out.resolve("report.html/obstacle"));
        assertThat(Report.tryDraw(out, Optional.empty())).isEmpty();
        assertThat(out.resolve("result.json")).hasContent(result);
        assertThat(out).isDirectoryNotContaining("glob:**.tmp");
    }
}
