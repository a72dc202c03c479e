package unravel.core.model.data;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import unravel.api.Complex;
import unravel.core.model.source.Place;

/**
 * Reads a matrix or a vector from rows of numbers. Labels above and before them are passed over, but no line that could
 * be a damaged row: without it, what is left might still make an array.
 */
final class RowsReader {
    private static final String SKIP = "start the line with # to skip it";

    /** Mathematica's {{1, 2}, {3, 4}}, NumPy's [[1 2] [3 4]] and MATLAB's H = [1 2; 3 4]. */
    private static final Pattern OPENING = Pattern.compile(
            "\\A(?:\\s*+[#%].*+)*+\\s*+(?:\\w++ *+= *+)?(?:(?:np\\.)?array\\()?(?=[\\[{][\\s\\[{(]*+[-+−.\\dI])");

    private static final Pattern FRACTION = Pattern.compile("([+-]?\\d++)/(\\d++)");
    private static final Pattern WORD = Pattern.compile("(?i)(?![+-]?(?:nan?|inf|infinity|n/a)$)[^-+−.,(#\\d].*");

    private record Row(Line line, List<String> cells) {}

    private RowsReader() {}

    static StoredArray read(String name, String text, Consumer<String> notes) {
        if (text.indexOf(0) >= 0) {
            throw Place.named(name)
                    .error("load() reads .npy, Matrix Market and rows of numbers as text, but this is neither. "
                            + "Write one array with numpy.save or numpy.savetxt, not compressed");
        }
        List<Line> lines = lines(name, text);
        Dialect dialect = dialect(lines);
        List<Row> all = lines.stream()
                .map(line -> new Row(line, dialect.cells(line.text())))
                .filter(row -> !row.cells.isEmpty())
                .toList();
        int first = (int) all.stream().takeWhile(RowsReader::isHeading).count();
        if (first == all.size()) {
            throw Place.named(name).error("load() needs rows of numbers, but there is none in this file");
        }
        List<Row> rows = withoutLabels(all.subList(0, first), all.subList(first, all.size()), notes);
        return array(rows, dialect);
    }

    /** The lines without comments. Where brackets enclose the array, they and not the line ends tell its rows. */
    private static List<Line> lines(String name, String text) {
        List<Line> lines = new ArrayList<>();
        Lines reader = new Lines(name, text);
        for (Line line = reader.next(); line != null; line = reader.next()) {
            if (!line.isComment() && !line.text().matches("(?i)sep=.|[-|:=+ ]{3,}")) {
                lines.add(new Line(name, line.number(), line.data().replaceFirst("\\s[%!].*", "")));
            }
        }
        if (!OPENING.matcher(text).lookingAt()) {
            return lines;
        }
        String body = lines.stream().map(Line::text).collect(Collectors.joining("\n"));
        String[] groups = body.replaceFirst("^[^\\[{]*+", "")
                .replaceFirst("(?<=[]}])[);\\s]*+$", "")
                .split("[]}][,\\s]*+");
        // NumPy and Mathematica wrap long rows. A flat list of theirs is a vector, but MATLAB ends a row with the line.
        boolean flat = groups.length == 1 && !body.matches("(?s)[^\\[{]*+[\\[{]\\s*+[\\[{].*");
        String[] rows = flat ? groups[0].split(body.contains("{") ? ";" : ";|(?<!,)\n") : groups;
        return Arrays.stream(rows)
                .map(row -> row.replaceAll("[\\[{\\s]++", " ").replaceAll("(?<=[\\d.]) (?=[-+][^\\s,]*j)", ""))
                .map(row -> Cell.tightened(row).replaceAll(",(?![^()]*\\))", " "))
                .map(row -> new Line(name, lines.get(0).number(), row))
                .toList();
    }

    /** The first that splits one of the last rows into numbers, after any label. Failing that, one that finds some. */
    private static Dialect dialect(List<Line> lines) {
        List<String> last = Lists.reverse(lines).stream()
                .map(Line::text)
                .filter(text -> text.chars().anyMatch(Character::isDigit))
                .limit(2)
                .toList();
        for (String text : last) {
            for (Dialect dialect : Dialect.values()) {
                List<String> cells = dialect.cells(text);
                long numbers = cells.stream().filter(RowsReader::isNumber).count();
                if (cells.size() > 1 && numbers > 0 && numbers >= cells.size() - labels(cells)) {
                    return dialect;
                }
            }
        }
        String text = last.isEmpty() ? "" : last.get(0).strip();
        return Objects.requireNonNullElse(Dialect.ofData(text), text.endsWith(",") ? Dialect.COMMA : Dialect.SEMICOLON);
    }

    /** The empty cells and the one word with which a row may start. */
    private static int labels(List<String> cells) {
        int empty = (int) cells.stream().takeWhile(String::isEmpty).count();
        return empty < cells.size() && isWord(cells.get(empty)) ? empty + 1 : empty;
    }

    /** A title or a header has only words, or starts with one and has more. */
    private static boolean isHeading(Row row) {
        List<String> filled = row.cells.stream().filter(cell -> !cell.isEmpty()).toList();
        long words = filled.stream().filter(RowsReader::isWord).count();
        return words == filled.size() || (words > 1 && isWord(filled.get(0)));
    }

    private static List<Row> withoutLabels(List<Row> above, List<Row> rows, Consumer<String> notes) {
        int margin = rows.stream().mapToInt(row -> labels(row.cells)).min().orElseThrow();
        List<Row> body = cut(rows, 0, margin);
        List<String> top = body.get(0).cells;
        // pandas heads its columns with 0, 1, 2, and its index with nothing.
        boolean corner = body.size() > 1 && top.size() > 1 && (top.get(0).isEmpty() || isWord(top.get(0)));
        if (corner && (counts(top.subList(1, top.size())) || column(body, 1).equals(top.subList(1, top.size())))) {
            return cut(body, 1, 1);
        }
        int width = body.get(body.size() - 1).cells.size();
        if (body.size() > 2 && counts(top) && top.size() > 1 && body.size() == top.size() + 1) {
            notes.accept(body.get(0).line.place() + ": this line is taken for the numbers of the columns");
            body = cut(body, 1, 0);
        } else if (margin == 0 && width > 1 && body.size() > 1 && counts(column(body, 0))) {
            List<String> header = above.isEmpty() ? List.of() : above.get(above.size() - 1).cells;
            boolean unnamed = !header.isEmpty() && (header.get(0).isEmpty() || header.size() == width - 1);
            boolean named = header.size() == width && header.get(0).matches("(?i)index|site|row|level|state|id|[ijkn]");
            if ((unnamed && header.size() <= width) || named || (width == body.size() + 1 && !header.isEmpty())) {
                return cut(body, 0, 1);
            }
        }
        if (width == 2
                && !above.isEmpty()
                && above.get(above.size() - 1).line.text().matches("(?i)\\W*re(al)?\\W+im(ag\\w*)?\\W*")) {
            throw body.get(0)
                    .line
                    .error("real and imaginary parts must share a cell, as in 0.5+0.1j. Join the columns");
        }
        return body;
    }

    private static StoredArray array(List<Row> rows, Dialect dialect) {
        Line top = rows.get(0).line;
        int width = rows.get(0).cells.size();
        for (Row row : rows) {
            if (row.cells.size() != width) {
                throw row.line.error(
                        "this row has " + row.cells.size() + " entries, but that at " + top.place() + " has " + width
                                + ". Write out every entry, zeros and both triangles too. If one is no row, " + SKIP);
            }
        }
        if (width != rows.size() && width > 1 && rows.size() > 1) {
            throw top.error(
                    "the array must be a vector or a square matrix, but has " + rows.size() + " rows and " + width
                            + " columns. Leave out the numbers of rows and columns, write a complex entry as 0.5+0.1j, and with "
                            + "decimal commas separate the columns by semicolons. A list of entries needs a Matrix Market header");
        }
        StoredArray.Builder array = new StoredArray.Builder(top.place(), rows.size(), width);
        if (dialect == Dialect.COMMA
                && rows.size() == 2
                && rows.stream().allMatch(row -> row.line.text().strip().matches("[-+]?0,\\d++"))
                && !rows.get(0).cells.get(1).equals("0")
                && !rows.get(1).cells.get(1).equals("0")) {
            throw top.error("this is ambiguous: its commas may mark decimals or columns. Use decimal points");
        }
        DecimalMark numbers = new DecimalMark(dialect);
        for (int j = 0; j < rows.size(); j++) {
            for (int k = 0; k < width; k++) {
                String cell = rows.get(j).cells.get(k);
                Complex entry = numbers.complex(decimal(cell), "entry in column " + (k + 1), rows.get(j).line);
                array.add(j, k, entry.re(), entry.im());
            }
        }
        numbers.requireCertain();
        return array.build();
    }

    private static List<Row> cut(List<Row> rows, int above, int before) {
        return rows.stream()
                .skip(above)
                .map(row -> new Row(row.line, row.cells.stream().skip(before).toList()))
                .toList();
    }

    private static List<String> column(List<Row> rows, int from) {
        return rows.stream()
                .skip(from)
                .map(row -> row.cells.isEmpty() ? "" : row.cells.get(0))
                .toList();
    }

    /** Whether these read 0, 1, 2 or 1, 2, 3. */
    private static boolean counts(List<String> cells) {
        int start = cells.indexOf("0") == 0 ? 0 : 1;
        return IntStream.range(0, cells.size()).allMatch(k -> cells.get(k).equals(String.valueOf(start + k)));
    }

    /** Mathematica writes exact numbers as fractions. */
    private static String decimal(String cell) {
        Matcher fraction = cell.indexOf('/') < 0 ? null : FRACTION.matcher(cell);
        return fraction != null && fraction.matches()
                ? String.format(Locale.ROOT, "%.17e", Cell.value(fraction.group(1)) / Cell.value(fraction.group(2)))
                : cell;
    }

    private static boolean isNumber(String cell) {
        return cell.equals("I") || Cell.isNumber(decimal(cell));
    }

    private static boolean isWord(String cell) {
        return WORD.matcher(cell).matches() && !isNumber(cell);
    }
}
