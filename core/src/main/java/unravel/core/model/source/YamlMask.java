package unravel.core.model.source;

/**
 * Hides from the YAML parser the commas and square brackets between round brackets. Inside { } or [ ] it would cut
 * {@code table("f.csv", "gamma")} at the comma. Every character keeps its position, and so every message its place.
 */
final class YamlMask {
    private static final String HIDDEN = ",[]";

    /** Unicode sets these aside for a program's own use. */
    private static final String MASKS = "\ufdd0\ufdd1\ufdd2";

    private YamlMask() {}

    /** The text with masks. A comment between round brackets becomes spaces, so that the expression goes on. */
    static String masked(String text) {
        char[] out = text.toCharArray();
        int unclosedUpTo = 0;
        for (int k = 0; k < out.length; k++) {
            if (startsComment(text, k)) {
                k = lineEnd(text, k);
            } else if (out[k] == '(' && k >= unclosedUpTo) {
                int end = groupEnd(text, k);
                if (end < out.length && out[end] == ')') {
                    mask(text, k, end, out);
                    k = end;
                } else {
                    unclosedUpTo = end;
                }
            }
        }
        return new String(out);
    }

    static String unmasked(String value) {
        String text = value;
        for (int k = 0; k < MASKS.length(); k++) {
            text = text.replace(MASKS.charAt(k), HIDDEN.charAt(k));
        }
        return text;
    }

    /** The bracket that closes this one, or else what shows that the value is over: a key, a brace or the end. */
    private static int groupEnd(String text, int from) {
        int depth = 0;
        for (int k = from; k < text.length(); k++) {
            char c = text.charAt(k);
            depth += c == '(' ? 1 : c == ')' ? -1 : 0;
            boolean key = c == ':'
                    && (text.startsWith(" ", k + 1) || text.startsWith("\n", k + 1) || text.charAt(k - 1) == '"');
            if (depth == 0 || key || c == '{' || c == '}') {
                return k;
            }
            k = startsComment(text, k) ? lineEnd(text, k) : k;
        }
        return text.length();
    }

    private static void mask(String text, int from, int to, char[] out) {
        boolean comment = false;
        for (int k = from; k < to; k++) {
            comment = (comment || startsComment(text, k)) && out[k] != '\n';
            int hidden = HIDDEN.indexOf(out[k]);
            out[k] = comment ? ' ' : hidden < 0 ? out[k] : MASKS.charAt(hidden);
        }
    }

    private static boolean startsComment(String text, int k) {
        return text.charAt(k) == '#' && (k == 0 || Character.isWhitespace(text.charAt(k - 1)));
    }

    private static int lineEnd(String text, int from) {
        int end = text.indexOf('\n', from);
        return end < 0 ? text.length() : end;
    }
}
