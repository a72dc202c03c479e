package unravel.core.input;

import org.jspecify.annotations.Nullable;
import unravel.api.InvalidInputException;

/** Reads the numbers of one table, with a decimal point or a decimal comma, and refuses to guess what 1,234 means. */
final class DecimalMark {
    private final Dialect dialect;
    private char mark;
    private boolean certain;
    private @Nullable InvalidInputException doubt;

    DecimalMark(Dialect dialect) {
        this.dialect = dialect;
    }

    static boolean looksNumeric(String cell) {
        return !Double.isNaN(Numerals.parse(cell.replace(',', '.')));
    }

    double parse(String cell, String what, Lines lines) {
        double value = Numerals.parse(cell.replace(',', '.'));
        if (!Double.isFinite(value)) {
            throw lines.place()
                    .error(what + " must be a finite real number, but is "
                            + (cell.isEmpty() ? "empty" : Spelling.quoted(cell))
                            + ". Write it without units or thousands separators, or start the line with # to skip it");
        }
        char used = cell.indexOf(',') >= 0 ? ',' : cell.indexOf('.') >= 0 ? '.' : 0;
        if (used == 0) {
            return value;
        }
        if (mark != 0 && mark != used) {
            throw lines.place()
                    .error("the table mixes points and commas in its numbers, as in " + Spelling.quoted(cell)
                            + ". Use one decimal mark, and no thousands separator");
        }
        mark = used;
        if (!couldBeThousands(cell, used) || used == (dialect == Dialect.SEMICOLON ? ',' : '.')) {
            certain = true;
        } else if (doubt == null) {
            doubt = lines.place()
                    .error(Spelling.quoted(cell) + " is ambiguous: its '" + used + "' may mark decimals or thousands. "
                            + "Save the table with decimal points, commas between columns, and no thousands separator");
        }
        return value;
    }

    /** Refuses the table if no number in it has settled what its mark means. */
    void requireCertain() {
        if (!certain && doubt != null) {
            throw doubt;
        }
    }

    private static boolean couldBeThousands(String cell, char mark) {
        int first = Character.isDigit(cell.charAt(0)) ? 0 : 1;
        int at = cell.indexOf(mark);
        return at > first
                && at - first <= 3
                && cell.charAt(first) != '0'
                && cell.length() == at + 4
                && Character.isDigit(cell.charAt(at + 2))
                && Character.isDigit(cell.charAt(at + 1));
    }
}
