package unravel.core.model.data;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import unravel.api.InvalidInputException;
import unravel.core.model.source.Numerals;
import unravel.core.model.source.Spelling;

/** Reads the numbers of one table, with a decimal point or a decimal comma, and refuses to guess what 1,234 means. */
final class DecimalMark {
    private final Dialect dialect;
    /** The marks that some number has shown to be decimal. */
    private final Set<Character> decimal = new HashSet<>();

    /** For each mark, the error for the first number in which it could stand for thousands. */
    private final Map<Character, InvalidInputException> doubts = new TreeMap<>();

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
        if (!couldBeThousands(cell, used)) {
            decimal.add(used);
        } else if (!doubts.containsKey(used)) {
            doubts.put(
                    used,
                    lines.place()
                            .error(
                                    Spelling.quoted(cell) + " is ambiguous: its '" + used
                                            + "' may mark decimals or thousands. "
                                            + "Save the table with decimal points, commas between columns, and no thousands separator"));
        }
        return value;
    }

    /** Refuses a doubtful mark, unless it is the table's only decimal mark, or none is known and it is the usual one. */
    void requireCertain() {
        Set<Character> marks = decimal.isEmpty() ? Set.of(dialect == Dialect.SEMICOLON ? ',' : '.') : decimal;
        for (Map.Entry<Character, InvalidInputException> doubt : doubts.entrySet()) {
            if (!marks.equals(Set.of(doubt.getKey()))) {
                throw doubt.getValue();
            }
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
