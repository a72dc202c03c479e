package unravel.core.model.data;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import unravel.api.InvalidInputException;
import unravel.core.model.source.Place;
import unravel.core.model.source.Spelling;
import unravel.core.model.source.TextDecoder;
import unravel.core.model.source.Written;

/**
 * The headings of a table's columns, found among the lines above its data: a title, a header, units and comments.
 *
 * @param labelled whether the rows start with a label for which the line has no cell, as R writes them
 */
record TableHeader(Line line, List<String> headings, boolean labelled) implements Written {
    /** For a table without a header. */
    static TableHeader none(Line data) {
        return new TableHeader(data, List.of(), false);
    }

    /**
     * The line that best serves as the header of this column: one that spells it exactly, has as many cells as the
     * data, is not a comment, and is near the data, in this order of importance. Null if no line names the column.
     */
    static @Nullable TableHeader find(List<Line> above, String column, Dialect dialect, List<List<String>> rows) {
        TableHeader best = null;
        int bestRank = 0;
        int width = rows.get(0).size();
        for (Line line : above) {
            for (Dialect candidate : Dialect.values()) {
                TableHeader header = of(line, candidate, dialect, rows);
                boolean fits = header.width() == width;
                int rank = (header.headings.contains(column) ? 64 : 0)
                        + (header.headings.stream().anyMatch(column::equalsIgnoreCase) ? 32 : 0)
                        + (header.labelled ? 0 : 16)
                        + (fits ? 8 : 0)
                        + (line.isComment() ? 0 : 4)
                        + (candidate == dialect ? 2 : 1);
                boolean shortRow = candidate == dialect && dialect != Dialect.SPACE && header.width() > width;
                if ((fits || shortRow) && rank >= bestRank && header.matches(column).length > 0) {
                    best = header;
                    bestRank = rank;
                }
            }
        }
        return best;
    }

    /** The one of the last three lines that fits the data, and has a heading that says where the axis is or is not. */
    static @Nullable TableHeader find(List<Line> above, Abscissa axis, Dialect dialect, List<List<String>> rows) {
        TableHeader best = null;
        for (Line line : above.subList(Math.max(0, above.size() - 3), above.size())) {
            for (Dialect candidate : line.isComment() ? Dialect.values() : new Dialect[] {dialect}) {
                TableHeader header = of(line, candidate, dialect, rows);
                int extra = header.width() - rows.get(0).size();
                boolean fits = extra == 0 || (extra > 0 && candidate == dialect && dialect != Dialect.SPACE);
                if (fits && (best == null ? header.tells(axis) : header.names(axis) && !best.names(axis))) {
                    best = header;
                }
            }
        }
        return best;
    }

    /** Why no line names the column. */
    static InvalidInputException missing(List<Line> above, String column, Dialect dialect, int width, Place data) {
        String problem = "the table has no column " + Spelling.quoted(column) + ". ";
        String byNumber = "give the column's number, counted from 0, as in table(\"rates.txt\", 1)";
        Line nearest = null;
        for (Line line : above) {
            List<String> cells = line.headings(dialect);
            if (cells.contains(column)) {
                return data.error("this row has " + width + " cells, but the header at " + line.place() + " has "
                        + cells.size() + ". With decimal commas, separate the columns by semicolons; or " + byNumber);
            }
            nearest = nearest == null || cells.size() == width ? line : nearest;
        }
        if (nearest == null) {
            return data.error(problem + "It has no header: add one, or " + byNumber);
        }
        if (nearest.text().indexOf(TextDecoder.UNREADABLE) >= 0) {
            return nearest.error(problem + "In its header, " + TextDecoder.NOT_UNICODE);
        }
        List<String> names = nearest.headings(dialect);
        String listed = "Its header has " + Spelling.listed(names) + ". Use one, or " + byNumber;
        return nearest.error(problem + Spelling.suggest(column, names, listed));
    }

    @Override
    public Place place() {
        return line.place();
    }

    int width() {
        return headings.size();
    }

    /** Empty if the column has none. */
    String heading(int column) {
        return column < width() ? headings.get(column) : "";
    }

    int indexOf(String column) {
        int[] found = matches(column);
        if (found.length > 1) {
            String one = Spelling.quoted(heading(found[0]));
            String other = Spelling.quoted(heading(found[1]));
            throw error("two columns are called " + Spelling.quoted(column)
                    + (one.equals(other) ? ". Rename one" : ": " + one + " and " + other + ". Name one in full"));
        }
        return found[0];
    }

    /** Whether some heading names the axis. */
    boolean names(Abscissa axis) {
        return headings.stream().anyMatch(heading -> axis.role(heading).atLeast(Abscissa.Role.NAMED));
    }

    private boolean tells(Abscissa axis) {
        if (names(axis) || axis.role(heading(1)) == Abscissa.Role.LIKELY) {
            return true;
        }
        boolean words = !Cell.isNumber(heading(1)) || headings.contains("0");
        return words && !line.isComment() && (heading(0).isEmpty() || axis.role(heading(0)) != Abscissa.Role.UNKNOWN);
    }

    /** The columns of this name, or else of this name in another case or with a unit. Γ never stands for γ. */
    private int[] matches(String column) {
        boolean ascii = StandardCharsets.US_ASCII.newEncoder().canEncode(column);
        Predicate<String> alike = ascii ? column::equalsIgnoreCase : column::equals;
        for (Predicate<String> test : List.<Predicate<String>>of(
                column::equals,
                alike,
                heading -> column.equals(Units.leftOff(heading)),
                heading -> alike.test(Units.leftOff(heading)))) {
            int[] found = IntStream.range(0, width())
                    .filter(k -> test.test(headings.get(k)))
                    .toArray();
            if (found.length > 0) {
                return found;
            }
        }
        return new int[0];
    }

    /** The line's cells in the dialect {@code written}, above rows in the dialect {@code data}. */
    private static TableHeader of(Line line, Dialect written, Dialect data, List<List<String>> rows) {
        List<String> cells = line.headings(written);
        int width = rows.get(0).size();
        if (written == Dialect.SPACE && cells.size() != width) {
            cells = Units.attached(cells);
        }
        boolean labelled = cells.size() == width - 1
                && cells.size() > 1
                && written == data
                && !line.isComment()
                && startWithLabels(rows, data, line.text().indexOf('"') >= 0);
        if (labelled) {
            cells = new ArrayList<>(cells);
            cells.add(0, "");
        }
        return new TableHeader(line, cells, labelled);
    }

    /** Under the header t,g the row 0,1,5 may also have a decimal comma, unless some cell shows a decimal point. */
    private static boolean startWithLabels(List<List<String>> rows, Dialect dialect, boolean quoted) {
        double start = Cell.real(rows.get(0).get(0));
        boolean labels = true;
        boolean points = dialect != Dialect.COMMA;
        for (int k = 0; k < rows.size(); k++) {
            double label = Cell.real(rows.get(k).get(0));
            labels &= rows.get(k).size() == rows.get(0).size()
                    && (Double.isNaN(label) || (quoted ? label == Math.rint(label) : start <= 1 && label == start + k));
            points = points || rows.get(k).stream().anyMatch(cell -> cell.indexOf('.') >= 0);
        }
        return labels && points;
    }
}
