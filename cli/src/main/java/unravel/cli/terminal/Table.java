package unravel.cli.terminal;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Rows of text in aligned columns. A column in which every cell is empty is left out. */
public final class Table<R> implements Terminal.Content {
    private record Column(String heading, List<String> cells, boolean right, int width) {}

    private final List<R> rows;
    private final List<Column> columns = new ArrayList<>();

    public Table(List<R> rows) {
        this.rows = rows;
    }

    /** Adds a column that is aligned to the left. */
    public Table<R> text(String heading, Function<R, String> cell) {
        return add(heading, cell, false);
    }

    /** Adds a column that is aligned to the right. */
    public Table<R> figures(String heading, Function<R, String> cell) {
        return add(heading, cell, true);
    }

    /** Adds a column of numbers to this many digits of the largest. NaN is an empty cell. */
    public Table<R> numbers(String heading, int digits, ToDoubleFunction<R> value) {
        DoubleFunction<String> format = Numbers.column(largest(value), digits);
        return figures(heading, row -> format.apply(value.applyAsDouble(row)));
    }

    /** Adds a column of means, each with its standard error unless all those are 0. */
    public Table<R> estimates(String heading, ToDoubleFunction<R> mean, ToDoubleFunction<R> error) {
        DoubleFunction<String> format = Numbers.column(largest(mean), largest(error));
        boolean sampled = rows.stream()
                .anyMatch(row -> Double.isFinite(mean.applyAsDouble(row)) && error.applyAsDouble(row) != 0);
        return figures(heading, row -> {
            String value = format.apply(mean.applyAsDouble(row));
            String spread = format.apply(error.applyAsDouble(row));
            return sampled && !value.isEmpty() ? value + " ± " + (spread.isEmpty() ? "?" : spread) : value;
        });
    }

    private double largest(ToDoubleFunction<R> value) {
        return rows.stream()
                .mapToDouble(value)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
    }

    private Table<R> add(String heading, Function<R, String> cell, boolean right) {
        List<String> cells = rows.stream().map(cell).toList();
        int width = cells.stream().mapToInt(Table::width).max().orElse(0);
        if (width > 0) {
            columns.add(new Column(heading, cells, right, Math.max(width, width(heading))));
        }
        return this;
    }

    @Override
    public void writeTo(Writer out) throws IOException {
        for (int row = -1; row < rows.size(); row++) {
            StringBuilder line = new StringBuilder();
            for (Column column : columns) {
                String cell = row < 0 ? column.heading : column.cells.get(row);
                String padding = " ".repeat(column.width - width(cell));
                line.append(column.right ? padding + cell : cell + padding).append("   ");
            }
            out.write(Terminal.printable(line.toString()).stripTrailing() + "\n");
        }
    }

    private static int width(String cell) {
        return cell.codePointCount(0, cell.length());
    }
}
