package unravel.core.model.data;

import java.util.Locale;
import java.util.regex.Pattern;

/** What a table's values are a function of, and the headings that people give that column. */
public enum Abscissa {
    TIME(
            "time",
            "times",
            "t|time",
            "t|times?|t_?list|zeit|temps|tiempo|tempo|czas|tijd|время|时间|時間|time_?[fpnuμm]?s(ec)?|t[fpnuμm]s",
            "tau|τ|delay|duration|elapsed|ts|([a-zγωκ]|gamma|omega|kappa)[ *_]?t|(.*[^a-z])?(t|time)([^a-z].*)?"
                    + "|time.*|(milli|micro|nano)?seconds"),
    FREQUENCY(
            "frequency",
            "frequencies",
            "w|omega|ω|frequency",
            "w|omega|ω|w_?list|freqs?|frequency|frequencies|frequenz|nu|ν|energy",
            "f|e|wavenumber|(.*[^a-z])?(w|omega|ω|freq|frequency|energy)([^a-z].*)?");

    /** What a heading says about its column, from the surest sign of this axis to the surest sign of row numbers. */
    enum Role {
        /** Such as t. */
        EXACT,
        /** Such as time_us. */
        NAMED,
        /** Such as tau. */
        LIKELY,
        /** Such as x or T, which name many other things too. */
        POSSIBLE,
        UNKNOWN,
        INDEX;

        boolean atLeast(Role other) {
            return compareTo(other) <= 0;
        }
    }

    private static final Pattern INDEX = Pattern.compile(
            "(.*[ _.])?(index|idx|id)|ind|#|n[or]\\.?|num|number|row([ _.]?(n[or]|num|number|names?))?|line|trial|obs"
                    + "|unnamed: \\d+|\\.\\.\\.1|level_0");
    private static final Pattern PLACEHOLDER = Pattern.compile("x|0|v1|var1");
    private static final Pattern COUNTER = Pattern.compile(".*(step|bin|point)s?");

    final String one;
    final String many;
    private final Pattern exact;
    private final Pattern named;
    private final Pattern likely;

    Abscissa(String one, String many, String exact, String named, String likely) {
        this.one = one;
        this.many = many;
        this.exact = Pattern.compile(exact);
        this.named = Pattern.compile(named);
        this.likely = Pattern.compile(likely);
    }

    Role role(String heading) {
        String bare = Units.leftOff(heading);
        String name = bare.toLowerCase(Locale.ROOT);
        if (name.length() > Units.MAX_HEADING || COUNTER.matcher(name).matches()) {
            return Role.UNKNOWN;
        }
        if (INDEX.matcher(name).matches()) {
            return Role.INDEX;
        }
        // A capital T is a temperature as often as a time.
        if (bare.equals("T") && !Units.isOfTime(heading.substring(1))) {
            return this == TIME && bare.equals(heading) ? Role.POSSIBLE : Role.UNKNOWN;
        }
        if (named.matcher(name).matches()) {
            return bare.equals(heading) && exact.matcher(name).matches() ? Role.EXACT : Role.NAMED;
        }
        if (likely.matcher(name).matches()) {
            return Role.LIKELY;
        }
        return PLACEHOLDER.matcher(name).matches() ? Role.POSSIBLE : Role.UNKNOWN;
    }

    /** The heading that settles every doubt. */
    String symbol() {
        return this == TIME ? "t" : "w";
    }
}
