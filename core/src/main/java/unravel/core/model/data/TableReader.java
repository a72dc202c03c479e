package unravel.core.model.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import unravel.api.Complex;
import unravel.core.model.source.Limits;
import unravel.core.model.source.Place;
import unravel.core.model.source.Spelling;
import unravel.core.model.source.TextDecoder;
import unravel.numerics.Figures;

/** Reads one column of a text table, as spreadsheets, pandas, R and {@code numpy.savetxt} write them. */
final class TableReader {
    /** The layout is judged from this many lines, or from as many as have this many characters. */
    private static final int SURVEYED_LINES = 1200;

    private static final int SURVEYED_LENGTH = 4 << 20;
    private static final int MAX_LINE_LENGTH = 1 << 20;
    private static final Set<String> SUMMARY = Set.of("total", "total:", "totals", "sum", "sum:", "mean", "average");

    private final Abscissa axis;
    private final Lines lines;
    private double[] times = new double[64];
    private double[] re = new double[64];
    private double[] im = new double[64];
    private int rows;

    private TableReader(String name, String text, Abscissa axis) {
        this.axis = axis;
        this.lines = new Lines(name, text);
    }

    /** {@code column} is a heading, or a number counted from 0. */
    static TableColumn read(String name, byte[] bytes, Object column, Abscissa axis, Consumer<String> notes) {
        String text = TextDecoder.decode(bytes);
        if (text.indexOf(0) >= 0) {
            throw Place.named(name).error("table() reads text, but this file is binary. Save it as CSV");
        }
        return new TableReader(name, text, axis).table(column, notes);
    }

    private TableColumn table(Object column, Consumer<String> notes) {
        List<Line> head = head();
        String heading = column instanceof Integer
                ? null
                : Spelling.canonical(column.toString().strip());
        TableStart start = TableStart.find(head, axis, heading, lines.place(), notes);
        Dialect dialect = start.dialect();
        Line data = head.get(start.index());
        int width = start.rows().get(0).size();
        TableHeader found = start.header(axis, heading);
        if (found == null && heading != null) {
            throw TableHeader.missing(start.above(), heading, dialect, width, data.place());
        }
        TableHeader header = found == null ? TableHeader.none(data) : found;
        if (found == null && !start.above().isEmpty() && dialect != Dialect.SPACE) {
            // A row may end in empty cells, so a header can be wider than the first row.
            Line last = start.above().get(start.above().size() - 1);
            width = Math.max(width, last.headings(dialect).size());
        }
        width = Math.max(width, header.width());
        int first = header.labelled() ? 1 : 0;
        while (first < start.margin() && header.heading(first).isEmpty()) {
            first++;
        }
        int value = heading == null ? start.margin() + (Integer) column : header.indexOf(heading);
        first = heading == null ? Math.max(first, start.margin()) : first;
        int time = new TimeColumn(axis, header, start.rows(), first, value, notes).find(heading != null);
        requireNoData(start, header, width, time, value);
        DecimalMark numbers = new DecimalMark(dialect);
        for (Line line : head.subList(start.index(), head.size())) {
            readRow(line, dialect, numbers, width, time, value);
        }
        for (Line line = next(); line != null; line = next()) {
            readRow(line, dialect, numbers, width, time, value);
        }
        numbers.requireCertain();
        return finished();
    }

    private List<Line> head() {
        List<Line> head = new ArrayList<>();
        for (int length = 0; head.size() < SURVEYED_LINES && length < SURVEYED_LENGTH; ) {
            Line line = next();
            if (line == null) {
                break;
            }
            head.add(line);
            length += line.text().length();
        }
        return head;
    }

    /** Refuses to pass over a damaged first row as if it were a row of units. */
    private void requireNoData(TableStart start, TableHeader header, int width, int time, int value) {
        for (int k = start.above().size() - 1; k >= 0; k--) {
            Line line = start.above().get(k);
            List<String> cells = start.dialect().cells(line.data());
            if (header.width() == 0
                    ? cells.size() != width
                    : line.number() <= header.line().number()) {
                return;
            }
            for (int index : new int[] {time, value}) {
                if (index < cells.size() && Cell.isNumber(cells.get(index))) {
                    throw line.error("a row needs a " + axis.one + " and a value that are finite numbers, but this is "
                            + Spelling.quoted(line.text())
                            + ". Correct it, or start the line with # to skip it");
                }
            }
        }
    }

    private void readRow(Line line, Dialect dialect, DecimalMark numbers, int width, int time, int value) {
        List<String> cells = dialect.cells(line.data());
        if (cells.isEmpty()) {
            return;
        }
        if (time > 0 && SUMMARY.contains(cells.get(0).toLowerCase(Locale.ROOT))) {
            throw line.error("this row sums up the others. Remove it, or start the line with # to skip it");
        }
        double at = numbers.real(time < cells.size() ? cells.get(time) : "", axis.one, line);
        if (cells.size() > width || cells.size() <= value || (dialect == Dialect.SPACE && cells.size() < width)) {
            throw line.error("this row must have " + Math.max(width, value + 1) + " cells, but has " + cells.size()
                    + ". Fill every cell; with decimal commas, separate the columns by semicolons");
        }
        Complex number = numbers.complex(cells.get(value), "value", line);
        add(line, at, number.re(), number.im());
    }

    private void add(Line line, double time, double real, double imaginary) {
        if (rows > 0 && time == times[rows - 1] && real == re[rows - 1] && imaginary == im[rows - 1]) {
            return;
        }
        if (rows > 0 && !(time > times[rows - 1] && Double.isFinite(time - times[0]))) {
            throw line.error("the " + axis.many + " must increase, but " + Figures.brief(time) + " follows "
                    + Figures.brief(times[rows - 1]) + ". Sort the rows, and give each " + axis.one + " once"
                    + (rows == 1 ? ". If the line above is a title, start it with #" : ""));
        }
        if (rows == Limits.TABLE_ROWS) {
            throw line.error("a table may have at most " + rows + " rows. Thin it out, and use \"spline\"");
        }
        if (rows == times.length) {
            resize(2 * rows);
        }
        times[rows] = time;
        re[rows] = real;
        im[rows++] = imaginary;
    }

    private TableColumn finished() {
        if (rows < 2) {
            throw lines.error("a table needs at least two rows, but has " + rows);
        }
        resize(rows);
        return new TableColumn(times, Arrays.stream(im).allMatch(x -> x == 0) ? List.of(re) : List.of(re, im));
    }

    private void resize(int length) {
        times = Arrays.copyOf(times, length);
        re = Arrays.copyOf(re, length);
        im = Arrays.copyOf(im, length);
    }

    private @Nullable Line next() {
        Line line = lines.next();
        if (line != null && line.text().length() > MAX_LINE_LENGTH) {
            throw lines.error("a line may have at most " + MAX_LINE_LENGTH + " characters. Put each row on its own");
        }
        return line;
    }
}
