package unravel.core.model.data;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import unravel.core.model.source.Numerals;
import unravel.core.model.source.Spelling;

/**
 * The two numerals of a table's cell, which may be complex: {@code (1+2j)} from NumPy, {@code 1+2i} from MATLAB and R,
 * {@code 1.0 + 2.0im} from Julia, {@code 1. + 2.*I} from Mathematica or {@code (1.0,2.0)} from Fortran and C++.
 */
record Cell(String re, String im) {
    private static final int MAX_LENGTH = 200;
    private static final String NUMERAL = "[\\d.,]++(?:`[\\d.]*+)?+(?:(?:[eEdDf]|\\*\\^)[+-]?\\d++)?+";
    private static final String UNIT = "(?:im|[ijIJ])";
    private static final Pattern SUM = Pattern.compile(
            "(?:([+-]?" + NUMERAL + ") *(?=[+-]))?(\\+-|[+-]?) *(?:(" + NUMERAL + ") ?\\*? ?" + UNIT + "|I)");
    private static final Pattern PAIR = Pattern.compile("\\(([^,]+),([^,]+)\\)");
    private static final Pattern SPACED_SUM =
            Pattern.compile("(?<=[\\d.]) ?([+-]) +(?:(" + NUMERAL + ") ?\\*? ?)?(" + UNIT + ")(?![^\\s)])");
    private static final Pattern SPACED_PAIR = Pattern.compile("\\( *+([^\\s,()]++) *+, *+([^\\s,()]++) *+\\)");

    /** Text that is not a complex number is all real part. */
    static Cell of(String text) {
        char last = text.isEmpty() ? '0' : text.charAt(text.length() - 1);
        if (last == '.' || Character.isDigit(last) || text.length() > MAX_LENGTH) {
            return new Cell(text, "0");
        }
        String plain = Spelling.plain(text);
        boolean enclosed = plain.startsWith("(") && last == ')';
        Matcher sum =
                SUM.matcher(enclosed ? plain.substring(1, plain.length() - 1).strip() : plain);
        if (sum.matches()) {
            return new Cell(
                    sum.group(1) == null ? "0" : sum.group(1),
                    (sum.group(2).endsWith("-") ? "-" : "") + (sum.group(3) == null ? "1" : sum.group(3)));
        }
        Matcher pair = PAIR.matcher(plain);
        return pair.matches() ? new Cell(pair.group(1).strip(), pair.group(2).strip()) : new Cell(text, "0");
    }

    /** The real part, with either decimal mark, or NaN if this is not a number. A lone I is more likely a heading. */
    static double real(String text) {
        Cell cell = of(text);
        return text.equals("I") || Double.isNaN(value(cell.im)) ? Double.NaN : value(cell.re);
    }

    static boolean isNumber(String text) {
        return !Double.isNaN(real(text));
    }

    static double value(String numeral) {
        return Numerals.parse(numeral.replace(',', '.'));
    }

    /** The line without the spaces inside its complex numbers, so that the other spaces separate cells. */
    static String tightened(String line) {
        String text = line.indexOf('(') < 0 ? line : SPACED_PAIR.matcher(line).replaceAll("($1,$2)");
        return text.contains("+ ") || text.contains("- ")
                ? SPACED_SUM.matcher(text).replaceAll("$1$2$3")
                : text;
    }
}
