package unravel.cli.terminal;

import com.fasterxml.jackson.core.io.NumberOutput;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/** Rows for a spreadsheet. Numbers keep every digit, text stays text, and what is unknown is an empty cell. */
public final class Csv<R> implements Terminal.Content {
    private final List<R> rows;
    private final List<String> headings = new ArrayList<>();
    private final List<Function<R, ?>> columns = new ArrayList<>();

    public Csv(List<R> rows) {
        this.rows = rows;
    }

    /** Adds a column of text, numbers or booleans, each of which may be an {@link Optional}. */
    public Csv<R> column(String heading, Function<R, ?> value) {
        headings.add(cell(heading));
        columns.add(value);
        return this;
    }

    @Override
    public void writeTo(Writer out) throws IOException {
        CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
        try {
            csv.writeRecord(headings);
            for (R row : rows) {
                csv.writeRecord(
                        columns.stream().map(column -> cell(column.apply(row))).toList());
            }
        } catch (UncheckedIOException e) {
            throw new IOException(Objects.requireNonNull(e.getCause()).getMessage(), e);
        }
        csv.flush();
    }

    private static String cell(Object value) {
        if (value instanceof Optional<?> optional) {
            return optional.map(Csv::cell).orElse("");
        }
        if (value instanceof Double number) {
            return Double.isFinite(number) ? NumberOutput.toString(number, true) : "";
        }
        if (value instanceof String text) {
            // A spreadsheet would read these as the start of a formula.
            String start = text.stripLeading();
            return !start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0 ? "'" + text : text;
        }
        return value.toString();
    }
}
