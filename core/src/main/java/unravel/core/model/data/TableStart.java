package unravel.core.model.data;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import unravel.core.model.source.Place;

/**
 * Where a table's data start, and what stands above them.
 *
 * @param above the lines before the first row, without titles that consist of numbers
 * @param index the position of the first row among the lines
 * @param rows the cells of the first rows
 */
record TableStart(List<Line> above, int index, Dialect dialect, List<List<String>> rows) {
    private static final int MAX_LINES_ABOVE = 1000;
    private static final int MAX_NUMERIC_TITLES = 3;

    /**
     * @param lines the first lines of the file
     * @param heading that of the column which is wanted, or null
     */
    static TableStart find(
            List<Line> lines, Abscissa axis, @Nullable String heading, Place end, Consumer<String> notes) {
        TableStart start = next(lines, 0, List.of(), axis);
        if (start == null) {
            throw end.error("a table needs rows with a " + axis.one + " and a value, but none comes up to here. "
                    + "Separate the columns by commas, semicolons, tabs or spaces");
        }
        if (start.header(axis, heading) != null) {
            return start;
        }
        List<TableStart> others = new ArrayList<>();
        for (TableStart later = start; later != null && others.size() < MAX_NUMERIC_TITLES; ) {
            later = next(lines, later.index + 1, later.above, axis);
            if (later != null) {
                if (start.isAboveHeaderOf(later, axis, heading)) {
                    return later;
                }
                others.add(later);
            }
        }
        Line line = lines.get(start.index);
        if (!others.isEmpty() && start.isHeaderOf(others.get(0))) {
            others.get(0).above.add(line);
            return others.get(0);
        }
        for (TableStart later : others) {
            if (start.isTitleOf(later, lines)) {
                notes.accept(line.place() + ": this line does not fit the rows below it, and is taken for a title");
                return later;
            }
        }
        return start;
    }

    /** The header that has this heading or, with none given, the one that says something about the axis. */
    @Nullable
    TableHeader header(Abscissa axis, @Nullable String heading) {
        return heading == null
                ? TableHeader.find(above, axis, dialect, rows)
                : TableHeader.find(above, heading, dialect, rows);
    }

    /** The number of empty cells with which the first row starts. */
    int margin() {
        return (int) rows.get(0).stream().takeWhile(String::isEmpty).count();
    }

    private static @Nullable TableStart next(List<Line> lines, int from, List<Line> before, Abscissa axis) {
        List<Line> above = new ArrayList<>(before);
        for (int k = from; k < lines.size() && above.size() <= MAX_LINES_ABOVE; k++) {
            Line line = lines.get(k);
            Dialect plain = Dialect.ofData(line.data());
            Dialect dialect = plain != null ? plain : afterLabel(line, above, axis);
            if (dialect != null) {
                List<List<String>> rows = lines.subList(k, lines.size()).stream()
                        .map(row -> dialect.cells(row.data()))
                        .filter(cells -> !cells.isEmpty())
                        .toList();
                return new TableStart(above, k, dialect, rows);
            }
            above.add(line);
        }
        return null;
    }

    /** A row may start with text, such as a date, if it has a number under the heading of the axis. */
    private static @Nullable Dialect afterLabel(Line line, List<Line> above, Abscissa axis) {
        for (Dialect dialect : Dialect.values()) {
            List<String> cells = dialect.cells(line.data());
            if (cells.stream().filter(Cell::isNumber).count() < 2) {
                continue;
            }
            for (Line header : above.subList(Math.max(0, above.size() - 2), above.size())) {
                List<String> headings = header.headings(dialect);
                int shift = cells.size() - headings.size();
                for (int k = 1; k < cells.size() && (shift == 0 || shift == 1); k++) {
                    if (Cell.isNumber(cells.get(k))
                            && axis.role(headings.get(k - shift)).atLeast(Abscissa.Role.NAMED)) {
                        return dialect;
                    }
                }
            }
        }
        return null;
    }

    private double firstNumber() {
        return Cell.real(rows.get(0).get(margin()));
    }

    /** Numbers above the header are a title, unless they are rows of the same table. */
    private boolean isAboveHeaderOf(TableStart other, Abscissa axis, @Nullable String heading) {
        TableHeader header = other.above.size() > above.size() ? other.header(axis, heading) : null;
        boolean sameTable = dialect == other.dialect
                && rows.get(0).size() == other.rows.get(0).size()
                && firstNumber() < other.firstNumber();
        return header != null && (heading != null || (header.names(axis) && !sameTable));
    }

    /** pandas heads the columns of an array with 0, 1, 2, and its index with nothing. */
    private boolean isHeaderOf(TableStart other) {
        List<String> cells = rows.get(0);
        if (dialect != other.dialect || cells.size() != other.rows.get(0).size()) {
            return false;
        }
        boolean counts =
                IntStream.range(0, cells.size()).allMatch(k -> cells.get(k).equals(String.valueOf(k)));
        return (margin() > other.margin() && above.isEmpty()) || (counts && other.firstNumber() <= 0);
    }

    /** Whether no line from here to the other's first row could belong to its table. */
    private boolean isTitleOf(TableStart other, List<Line> lines) {
        List<String> row = other.rows.get(0);
        boolean title = other.rows.size() > 1 && other.rows.get(1).size() == row.size();
        for (Line line : lines.subList(index, other.index)) {
            List<String> cells = other.dialect.cells(line.data());
            boolean unlike = cells.size() != row.size()
                    || IntStream.range(0, row.size())
                            .anyMatch(k -> Cell.isNumber(cells.get(k)) != Cell.isNumber(row.get(k)));
            double time = cells.size() > other.margin() ? Cell.real(cells.get(other.margin())) : Double.NaN;
            title &= unlike && !(time <= other.firstNumber());
        }
        // A row with spaces where the others have tabs is still a row.
        List<String> asHere = dialect.cells(lines.get(other.index).data());
        return title
                && !(dialect != other.dialect && asHere.size() == rows.get(0).size());
    }
}
