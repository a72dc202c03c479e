package unravel.core.model.data;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What separates the cells of a table. They are tried in this order, so that a decimal comma is not taken for one. */
enum Dialect {
    SEMICOLON(';'),
    TAB('\t'),
    BAR('|'),
    COMMA(','),
    SPACE(' ');

    private final char separator;
    private final String pattern;

    Dialect(char separator) {
        this.separator = separator;
        this.pattern = "\\" + separator;
    }

    /** The dialect in which this line is a row of data, or null if it is a title, a header or a comment. */
    static @Nullable Dialect ofData(String line) {
        Dialect partly = null;
        for (Dialect dialect : values()) {
            int filled = 0;
            int numbers = 0;
            List<String> cells = dialect.cells(line);
            for (String cell : cells) {
                filled += cell.isEmpty() ? 0 : 1;
                numbers += Cell.isNumber(cell) ? 1 : 0;
            }
            if (numbers >= 2 && numbers == filled) {
                return dialect;
            }
            // Other columns may hold text. Words between spaces are more likely a title.
            if (partly == null && numbers >= 1 && filled >= 2 && (dialect != SPACE || numbers >= 2)) {
                partly = Cell.isNumber(cells.get(cells.get(0).isEmpty() ? 1 : 0)) ? dialect : null;
            }
        }
        return partly;
    }

    /** The cells of a line, trimmed and without the empty ones at its end. */
    List<String> cells(String line) {
        if (this == SPACE) {
            return Lines.words(Cell.tightened(line));
        }
        // The comma in Fortran's (1.0,2.0) separates no cells.
        String between = this == COMMA && line.indexOf('(') >= 0 ? ",(?![-+.\\deEdD ]++\\))" : pattern;
        List<String> cells =
                new ArrayList<>(line.indexOf('"') >= 0 ? quoted(line) : Arrays.asList(line.split(between, -1)));
        cells.replaceAll(String::strip);
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    private List<String> quoted(String line) {
        try {
            return CsvReader.builder()
                    .fieldSeparator(separator)
                    .trimWhitespacesAroundQuotes(true)
                    .ofSingleCsvRecord(line)
                    .getFields();
        } catch (CsvParseException e) {
            // Under the wrong separator the quotes need not make sense. The line is then one cell.
            return List.of(line);
        }
    }
}
