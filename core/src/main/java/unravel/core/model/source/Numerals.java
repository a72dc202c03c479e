package unravel.core.model.source;

/** Decimal numbers in text. */
public final class Numerals {
    private Numerals() {}

    /** The end of the unsigned number that starts here, or {@code from} if none does. The dots of 0..3 are not its. */
    public static int end(String text, int from) {
        int end = digits(text, from);
        boolean any = end > from;
        if (text.startsWith(".", end) && !text.startsWith("..", end)) {
            int point = end;
            end = digits(text, point + 1);
            any |= end > point + 1;
        }
        if (!any) {
            return from;
        }
        if (text.startsWith("e", end) || text.startsWith("E", end)) {
            int exponent = text.startsWith("-", end + 1) || text.startsWith("+", end + 1) ? end + 2 : end + 1;
            return digits(text, exponent) > exponent ? digits(text, exponent) : end;
        }
        return end;
    }

    /**
     * The value of a signed number, or NaN for anything else. It may have a typographic minus, and be written as
     * Fortran (1.5D-3), Julia (1.5f-3) or Mathematica (1.5*^-3, with a precision as in 1.5`20) write it.
     */
    public static double parse(String word) {
        String text =
                Spelling.plain(word).strip().replace('D', 'e').replace('d', 'e').replace('f', 'e');
        if (text.indexOf('*') > 0 || text.indexOf('`') > 0) {
            text = text.replaceFirst("(?<=[\\d.])`[\\d.]*+(?=\\*|$)", "").replace("*^", "e");
        }
        int from = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
        return text.length() > from && end(text, from) == text.length() ? Double.parseDouble(text) : Double.NaN;
    }

    private static int digits(String text, int from) {
        int end = from;
        while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
            end++;
        }
        return end;
    }
}
