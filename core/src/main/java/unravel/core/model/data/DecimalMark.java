package unravel.core.model.data;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import unravel.api.Complex;
import unravel.api.InvalidInputException;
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

    /** NumPy writes the times of a complex table as complex numbers too. */
    double real(String cell, String what, Line line) {
        Complex value = complex(cell, what, line);
        if (value.im() != 0) {
            throw line.error("the " + what + " must be real, but is " + Spelling.quoted(cell));
        }
        return value.re();
    }

    Complex complex(String cell, String what, Line line) {
        Cell parts = Cell.of(cell);
        double re = Cell.value(parts.re());
        double im = parts.im().equals("0") ? 0 : Cell.value(parts.im());
        if (!Double.isFinite(re) || !Double.isFinite(im)) {
            throw line.error("the " + what + " must be a finite number, but is "
                    + (cell.isEmpty() ? "empty" : Spelling.quoted(cell))
                    + ". Write it without units or thousands separators, or start the line with # to skip it");
        }
        see(parts.re(), line);
        see(parts.im(), line);
        return new Complex(re, im);
    }

    private void see(String cell, Line line) {
        char used = cell.indexOf(',') >= 0 ? ',' : cell.indexOf('.') >= 0 ? '.' : 0;
        if (used == 0) {
            return;
        }
        if (!couldBeThousands(cell, used)) {
            decimal.add(used);
        } else if (!doubts.containsKey(used)) {
            String doubt = Spelling.quoted(cell) + " is ambiguous: its '" + used + "' may mark decimals or thousands. "
                    + "Save the table with decimal points, commas between columns, and no thousands separator";
            doubts.put(used, line.error(doubt));
        }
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
