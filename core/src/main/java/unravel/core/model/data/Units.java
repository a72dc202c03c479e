package unravel.core.model.data;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Units in headings. Anything in brackets is one. Elsewhere it must be a known unit, since gamma_z is not gamma. */
final class Units {
    /** A longer cell is a sentence. */
    static final int MAX_HEADING = 80;

    private static final String TIME =
            "(?i:[fpnuμm]?s(?:ecs?)?|(?:femto|pico|nano|micro|milli)?seconds?|min(?:ute)?s?)";
    private static final String KNOWN = "(?:" + TIME + "|(?i:[kmgt]?hz|[uμm]?ev|a\\.?u\\.?|arb|rad)|m?[KV]|cm)";
    private static final String FACTOR = "(?:(?:1[/_]|per[_ ]?|inv[_ ]?)?" + KNOWN + "(?:\\^?-1|⁻¹|_inv)?)";
    private static final Pattern SUFFIX = Pattern.compile(
            "(.+?)(?:[ _/]*(?:\\(.*\\)|\\[.*])|(?:[ _]in)?[ _/.,]+" + FACTOR + "(?:[ _/.]" + FACTOR + ")?\\.?)");
    private static final Pattern OF_TIME = Pattern.compile("[\\W_]*(?:in[ _])?" + TIME + "\\W*");

    private Units() {}

    /** The heading without its unit: gamma for "gamma (1/us)", "gamma [MHz]" or gamma_MHz. */
    static String leftOff(String heading) {
        Matcher unit = SUFFIX.matcher(heading);
        return heading.length() <= MAX_HEADING && unit.matches() ? unit.group(1) : heading;
    }

    /** Whether this end of a heading is a unit of time. */
    static boolean isOfTime(String suffix) {
        return OF_TIME.matcher(suffix).matches();
    }

    /** The words of a header, with each unit in brackets joined to the word before it. */
    static List<String> attached(List<String> words) {
        List<String> headings = new ArrayList<>();
        boolean open = false;
        for (String word : words) {
            boolean opens = word.startsWith("(") || word.startsWith("[");
            if (!headings.isEmpty() && (open || opens)) {
                headings.add(headings.remove(headings.size() - 1) + " " + word);
            } else {
                headings.add(word);
            }
            open = (open || opens) && !word.endsWith(")") && !word.endsWith("]");
        }
        return headings;
    }
}
