package unravel.core.store.format;

import com.fasterxml.jackson.core.io.NumberOutput;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The layout of {@code result.csv}: a header, then one row for each time. What is not finite is an empty cell. */
final class ResultCsv {
    private ResultCsv() {}

    static void write(Draft result, Writer out) throws IOException {
        Map<String, double[]> sampling = new LinkedHashMap<>();
        if (result.sampled()) {
            sampling.put("jumps", result.jumps);
            sampling.put("effective_samples", result.effectiveSamples);
        }
        result.figures.forEach((key, figure) -> {
            if (figure instanceof double[] column) {
                sampling.put(key, column);
            }
        });
        if (!result.occupations.isEmpty()) {
            result.occupations.forEach((member, fractions) -> sampling.put("occupation_" + member, fractions));
            sampling.put("entropy", result.entropy);
        }
        Map<String, double[]> columns = new LinkedHashMap<>();
        columns.put("time", result.times);
        result.observables.forEach((name, series) -> ResultJson.columns(series, result.sampled())
                .forEach((key, values) -> {
                    String header =
                            asText(name) + (key.startsWith("mean") ? key.substring("mean".length()) : "_" + key);
                    while (columns.containsKey(header) || sampling.containsKey(header)) {
                        header += "_";
                    }
                    columns.put(header, values);
                }));
        columns.putAll(sampling);

        CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
        csv.writeRecord(columns.keySet());
        for (int k = 0; k < result.times.length; k++) {
            List<String> row = new ArrayList<>();
            for (double[] column : columns.values()) {
                row.add(Double.isFinite(column[k]) ? NumberOutput.toString(column[k], true) : "");
            }
            csv.writeRecord(row);
        }
        csv.flush();
    }

    /** An apostrophe keeps a spreadsheet from reading a name as a formula. */
    private static String asText(String name) {
        return name.matches("(?s)\\s*[=+\\-@].*|[\\t\\r].*") ? "'" + name : name;
    }
}
