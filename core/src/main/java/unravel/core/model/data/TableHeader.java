package unravel.core.model.data;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.api.InvalidInputException;
import unravel.core.model.source.Place;
import unravel.core.model.source.Spelling;
import unravel.core.model.source.TextDecoder;

/** Finds a column among the lines above a table's data, which may be a title, a header, units and comments. */
final class TableHeader {
    /** A line above the data. */
    record Line(Place place, String text) {}

    /** Cells that a spreadsheet could not compute. A row that starts with one is damaged, and not a comment. */
    private static final List<String> SPREADSHEET_ERRORS =
            List.of("#N/A", "#VALUE!", "#DIV/0!", "#REF!", "#NAME?", "#NUM!", "#NULL!");

    private final Place place;
    private final List<String> cells;

    private TableHeader(Place place, List<String> cells) {
        this.place = place;
        this.cells = cells;
    }

    /**
     * The line that best serves as the header of this column: one that spells it exactly, has as many cells as the
     * data, is not a comment, and is near the data, in this order of importance. Null if no line names the column.
     */
    static @Nullable TableHeader find(List<Line> above, String column, Dialect dialect, int width) {
        TableHeader best = null;
        int bestRank = 0;
        for (Line line : above) {
            for (Dialect candidate : Dialect.values()) {
                TableHeader header = new TableHeader(line.place, cells(line.text, candidate));
                boolean fits = header.width() == width;
                int rank = (header.cells.contains(column) ? 16 : 0)
                        + (fits ? 8 : 0)
                        + (isComment(line.text) ? 0 : 4)
                        + (candidate == dialect ? 2 : 1);
                boolean shortRow = candidate == dialect && dialect != Dialect.SPACE && header.width() > width;
                if ((fits || shortRow)
                        && rank >= bestRank
                        && !header.matches(column).isEmpty()) {
                    best = header;
                    bestRank = rank;
                }
            }
        }
        return best;
    }

    /** Why {@link #find} found nothing. */
    static InvalidInputException missing(List<Line> above, String column, Dialect dialect, int width, Place data) {
        String problem = "the table has no column " + Spelling.quoted(column) + ". ";
        String byNumber = "give the column's number, counted from 0, as in table(\"rates.txt\", 1)";
        Line nearest = null;
        for (Line line : above) {
            List<String> cells = cells(line.text, dialect);
            if (cells.contains(column)) {
                return data.error("this row has " + width + " cells, but the header at " + line.place + " has "
                        + cells.size() + ". With decimal commas, separate the columns by semicolons; or " + byNumber);
            }
            nearest = nearest == null || cells.size() == width ? line : nearest;
        }
        if (nearest == null) {
            return data.error(problem + "It has no header: add one, or " + byNumber);
        }
        if (nearest.text.indexOf(TextDecoder.UNREADABLE) >= 0) {
            return nearest.place.error(problem + "In its header, " + TextDecoder.NOT_UNICODE);
        }
        List<String> names = cells(nearest.text, dialect);
        return nearest.place.error(problem
                + Spelling.suggest(
                        column, names, "Its header has " + Spelling.listed(names) + ". Use one, or " + byNumber));
    }

    static boolean isComment(String line) {
        String text = line.stripLeading();
        for (int k = 0; k < SPREADSHEET_ERRORS.size() && text.startsWith("#"); k++) {
            if (text.startsWith(SPREADSHEET_ERRORS.get(k))) {
                return false;
            }
        }
        return text.startsWith("#") || text.startsWith("%") || text.startsWith("//") || text.startsWith("```");
    }

    int width() {
        return cells.size();
    }

    Place place() {
        return place;
    }

    /** The index of the column. {@code times} is that of the times. */
    int indexOf(String column, int times) {
        List<Integer> found = matches(column);
        if (found.size() > 1) {
            throw place.error("two columns are called " + Spelling.quoted(column) + ". Rename one");
        }
        if (found.get(0) == times) {
            throw place.error("the first column must hold the times, but is " + Spelling.quoted(column)
                    + ". Put the times first, and name another column");
        }
        return found.get(0);
    }

    /**
     * The index of the times: the first column, unless its name does not start with t and another is called t or time.
     * {@code blank} columns at the start of the first row are empty.
     */
    int times(int blank) {
        int first = 0;
        while (first < blank && cells.get(first).isEmpty()) {
            first++;
        }
        for (int k = 0; k < width() && !cells.get(first).regionMatches(true, 0, "t", 0, 1); k++) {
            if (cells.get(k).equals("t") || cells.get(k).equalsIgnoreCase("time")) {
                return k;
            }
        }
        return first;
    }

    /** The columns of this name or, if there is none, of this name in another case. Γ never stands for γ. */
    private List<Integer> matches(String column) {
        boolean exact = cells.contains(column)
                || !StandardCharsets.US_ASCII.newEncoder().canEncode(column);
        List<Integer> found = new ArrayList<>();
        for (int k = 0; k < width(); k++) {
            if (exact ? cells.get(k).equals(column) : cells.get(k).equalsIgnoreCase(column)) {
                found.add(k);
            }
        }
        return found;
    }

    /** Refuses times that look like the unnamed row numbers that pandas and R add. */
    void requireTimes(int first, double[] times) {
        boolean counting = cells.get(first).isEmpty() && width() > first + 2 && (times[0] == 0 || times[0] == 1);
        for (int k = 1; k < times.length && counting; k++) {
            counting = times[k] == times[0] + k;
        }
        if (counting) {
            throw place.error("the first column must hold the times, but it has no name and counts the rows. "
                    + "Save the table without it (index=False in pandas), or name it if these are the times");
        }
    }

    private static List<String> cells(String line, Dialect dialect) {
        int from = 0;
        while (isComment(line) && from < line.length() && "#%/ \t".indexOf(line.charAt(from)) >= 0) {
            from++;
        }
        List<String> names = new ArrayList<>();
        for (String cell : dialect.cells(line.substring(from))) {
            names.add(Spelling.canonical(cell));
        }
        return names;
    }
}
