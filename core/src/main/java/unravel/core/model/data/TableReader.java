package unravel.core.model.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.api.numerics.Figures;
import unravel.core.model.source.Limits;
import unravel.core.model.source.Place;
import unravel.core.model.source.Spelling;
import unravel.core.model.source.TextDecoder;

/** Reads one column of a text table, as spreadsheets, pandas and {@code numpy.savetxt} write them. */
final class TableReader {
    private static final int MAX_LINES_ABOVE = 1000;
    private static final int MAX_LINE_LENGTH = 1 << 20;

    private final String name;
    private final Lines lines;
    private double[] times = new double[64];
    private double[] values = new double[64];
    private int rows;

    private TableReader(String name, String text) {
        this.name = name;
        this.lines = new Lines(name, text);
    }

    /** {@code column} is a heading, or a number counted from 0. */
    static TableColumn read(String name, byte[] bytes, Object column) {
        String text = TextDecoder.decode(bytes);
        if (text.indexOf(0) >= 0) {
            throw Place.named(name).error("table() reads text, but this file is binary. Save it as CSV");
        }
        return new TableReader(name, text).table(column);
    }

    private TableColumn table(Object column) {
        List<TableHeader.Line> above = new ArrayList<>();
        for (String line = next(); line != null && above.size() <= MAX_LINES_ABOVE; line = next()) {
            Dialect dialect = TableHeader.isComment(line) ? null : Dialect.ofData(uncommented(line));
            if (dialect == null) {
                above.add(new TableHeader.Line(lines.place(), line));
                continue;
            }
            return table(above, line, dialect, column);
        }
        throw lines.place()
                .error("a table needs rows with a time and a value, but none comes up to here. "
                        + "Separate the columns by commas, semicolons, tabs or spaces");
    }

    private TableColumn table(List<TableHeader.Line> above, String firstRow, Dialect dialect, Object column) {
        List<String> cells = dialect.cells(uncommented(firstRow));
        int blank = 0;
        while (cells.get(blank).isEmpty()) {
            blank++;
        }
        if (column instanceof Integer number) {
            // A row may end in empty cells, so a header can be wider than the first row.
            int width = above.isEmpty() || dialect == Dialect.SPACE
                    ? 0
                    : dialect.cells(above.get(above.size() - 1).text()).size();
            width = Math.max(width, cells.size());
            requireNoData(above, null, dialect, width, blank, blank + number);
            readRows(firstRow, dialect, blank, blank + number, width);
            return finished();
        }
        String heading = Spelling.canonical(column.toString().strip());
        TableHeader header = TableHeader.find(above, heading, dialect, cells.size());
        if (header == null) {
            throw TableHeader.missing(above, heading, dialect, cells.size(), lines.place());
        }
        int first = header.times(blank);
        int index = header.indexOf(heading, first);
        requireNoData(above, header.place(), dialect, header.width(), first, index);
        readRows(firstRow, dialect, first, index, header.width());
        TableColumn table = finished();
        header.requireTimes(first, table.times());
        return table;
    }

    /** Refuses to pass over a damaged first row as if it were a row of units. */
    private static void requireNoData(
            List<TableHeader.Line> above, @Nullable Place header, Dialect dialect, int width, int first, int column) {
        for (int k = above.size() - 1; k >= 0 && !above.get(k).place().equals(header); k--) {
            TableHeader.Line line = above.get(k);
            List<String> cells = TableHeader.isComment(line.text()) ? List.of() : dialect.cells(line.text());
            if (header == null && cells.size() != width) {
                return;
            }
            for (int index : new int[] {first, column}) {
                if (index < cells.size() && DecimalMark.looksNumeric(cells.get(index))) {
                    throw line.place()
                            .error("a row needs a time and a value that are finite numbers, but this is "
                                    + Spelling.quoted(line.text())
                                    + ". Correct it, or start the line with # to skip it");
                }
            }
        }
    }

    private void readRows(String firstRow, Dialect dialect, int first, int column, int width) {
        DecimalMark numbers = new DecimalMark(dialect);
        for (String line = firstRow; line != null; line = next()) {
            List<String> cells = TableHeader.isComment(line) ? List.of() : dialect.cells(uncommented(line));
            if (cells.isEmpty()) {
                continue;
            }
            double time = numbers.parse(first < cells.size() ? cells.get(first) : "", "the time", lines);
            if (cells.size() > width || cells.size() <= column || (dialect == Dialect.SPACE && cells.size() < width)) {
                throw lines.place()
                        .error("this row must have " + Math.max(width, column + 1) + " cells, but has " + cells.size()
                                + ". Fill every cell; with decimal commas, separate the columns by semicolons");
            }
            add(time, numbers.parse(cells.get(column), "the value", lines));
        }
        numbers.requireCertain();
    }

    private void add(double time, double value) {
        if (rows > 0 && time == times[rows - 1] && value == values[rows - 1]) {
            return;
        }
        if (rows > 0 && !(time > times[rows - 1] && Double.isFinite(time - times[0]))) {
            throw lines.place()
                    .error("the times in the first column must increase, but " + Figures.brief(time) + " follows "
                            + Figures.brief(times[rows - 1]) + ". Sort the rows, and give each time once");
        }
        if (rows == Limits.TABLE_ROWS) {
            throw lines.place().error("a table may have at most " + rows + " rows. Thin it out, and use \"spline\"");
        }
        if (rows == times.length) {
            times = Arrays.copyOf(times, 2 * rows);
            values = Arrays.copyOf(values, 2 * rows);
        }
        times[rows] = time;
        values[rows++] = value;
    }

    private TableColumn finished() {
        if (rows < 2) {
            throw lines.place().error("a table needs at least two rows, but has " + rows);
        }
        return new TableColumn(name, Arrays.copyOf(times, rows), Arrays.copyOf(values, rows), null);
    }

    private @Nullable String next() {
        String line = lines.next();
        if (line != null && line.length() > MAX_LINE_LENGTH) {
            throw lines.place()
                    .error("a line may have at most " + MAX_LINE_LENGTH + " characters. Put each time on its own");
        }
        return line;
    }

    private static String uncommented(String line) {
        int comment = line.indexOf(" #");
        return comment < 0 || line.indexOf('"') >= 0 ? line : line.substring(0, comment);
    }
}
