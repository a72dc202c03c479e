package unravel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The numbers of a result's CSV, by heading. An empty cell is NaN. */
record Columns(Map<String, double[]> byName) {
    static Columns read(Path file) throws IOException {
        return parse(Files.readString(file));
    }

    static Columns parse(String csv) {
        List<String[]> rows = csv.lines().map(line -> line.split(",", -1)).toList();
        Map<String, double[]> byName = new LinkedHashMap<>();
        for (int j = 0; j < rows.get(0).length; j++) {
            int column = j;
            byName.put(
                    rows.get(0)[column],
                    rows.stream()
                            .skip(1)
                            .mapToDouble(row -> row[column].isEmpty() ? Double.NaN : Double.parseDouble(row[column]))
                            .toArray());
        }
        return new Columns(byName);
    }

    double[] get(String name) {
        assertThat(byName).containsKey(name);
        return byName.get(name);
    }

    Columns withoutErrorBars() {
        Map<String, double[]> rest = new LinkedHashMap<>(byName);
        rest.keySet().removeIf(name -> name.contains("_stderr"));
        return new Columns(rest);
    }

    /** Fails with every number that moved by more than the tolerance, which is relative for numbers above 1. */
    void areRepeatedBy(Reply reply, double tolerance) {
        Columns now = parse(reply.out());
        List<String> moved = new ArrayList<>();
        byName.forEach((name, before) -> {
            double[] after = now.get(name);
            assertThat(after).hasSameSizeAs(before);
            for (int row = 0; row < before.length; row++) {
                double change = Math.abs(after[row] - before[row]);
                boolean near = change <= tolerance * Math.max(1, Math.abs(before[row]));
                if (!near && Double.compare(before[row], after[row]) != 0) {
                    moved.add("%s[%d] moved by %.1e, from %s to %s"
                            .formatted(name, row, change, before[row], after[row]));
                }
            }
        });
        assertThat(moved).withFailMessage(() -> String.join("\n", moved)).isEmpty();
    }
}
