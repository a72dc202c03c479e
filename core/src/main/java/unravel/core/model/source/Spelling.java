package unravel.core.model.source;

import com.google.common.base.CharMatcher;
import java.text.Normalizer;
import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;

/** Names and numbers as people type or paste them. */
public final class Spelling {
    private static final int SHOWN = 60;
    private static final int LISTED = 20;

    private Spelling() {}

    /** One form for names that look the same: accents composed, and the micro sign as the letter mu. */
    public static String canonical(String name) {
        for (int k = 0; k < name.length(); k++) {
            if (name.charAt(k) > 127) {
                return Normalizer.normalize(name, Normalizer.Form.NFC).replace('\u00b5', '\u03bc');
            }
        }
        return name;
    }

    /** The ASCII character for a typographic minus, product sign, quote or space; any other is unchanged. */
    public static char plain(char c) {
        return switch (c) {
            case '\u2212', '\u2010', '\u2011', '\u2012', '\u2013', '\u2014', '\uff0d' -> '-';
            case '\u00d7', '\u00b7', '\u22c5', '\u2217' -> '*';
            case '\u201c', '\u201d', '\u201e' -> '"';
            case '\u2018', '\u2019' -> '\'';
            case '\u200b', '\u2060', '\ufeff' -> ' ';
            default -> c > 127 && Character.isSpaceChar(c) ? ' ' : c;
        };
    }

    /** The text with {@link #plain(char)} characters. Its length is the same. */
    public static String plain(String text) {
        char[] chars = text.toCharArray();
        for (int k = 0; k < chars.length; k++) {
            chars[k] = plain(chars[k]);
        }
        return new String(chars);
    }

    /** The user's text in quotes, on one line, and cut short if it is long. */
    public static String quoted(String text) {
        return "'" + shortened(text) + "'";
    }

    /** The text on one line, and cut short if it is long. */
    public static String shortened(String text) {
        String shown = CharMatcher.javaIsoControl().replaceFrom(text.substring(0, Math.min(text.length(), SHOWN)), ' ');
        return text.length() > SHOWN ? shown + "..." : shown;
    }

    /** "Did you mean 'x'?" for the nearest of the known names, or {@code otherwise} if none is near. */
    public static String suggest(String name, Collection<String> known, String otherwise) {
        String best = null;
        int least = Math.min(3, Math.max(1, name.length() / 3)) + 1;
        for (String candidate : known) {
            if (Math.abs(candidate.length() - name.length()) <= 3 && name.length() <= SHOWN) {
                int distance = distance(name.toLowerCase(Locale.ROOT), candidate.toLowerCase(Locale.ROOT));
                if (distance < least && distance < name.length()) {
                    best = candidate;
                    least = distance;
                }
            }
        }
        return best == null ? otherwise : "Did you mean " + quoted(best) + "?";
    }

    /** The first few names, for a message. */
    public static String listed(Collection<String> names) {
        String shown = names.stream().limit(LISTED).map(Spelling::shortened).collect(Collectors.joining(", "));
        return names.size() > LISTED ? shown + ", ..." : shown;
    }

    /** The fewest insertions, deletions, changes and swaps of neighbours that turn one into the other. */
    private static int distance(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int j = 0; j <= a.length(); j++) {
            for (int k = 0; k <= b.length(); k++) {
                if (j == 0 || k == 0) {
                    cost[j][k] = j + k;
                    continue;
                }
                int change = cost[j - 1][k - 1] + (a.charAt(j - 1) == b.charAt(k - 1) ? 0 : 1);
                cost[j][k] = Math.min(change, Math.min(cost[j - 1][k], cost[j][k - 1]) + 1);
                if (j > 1 && k > 1 && a.charAt(j - 1) == b.charAt(k - 2) && a.charAt(j - 2) == b.charAt(k - 1)) {
                    cost[j][k] = Math.min(cost[j][k], cost[j - 2][k - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
