package unravel.api.strategy;

import java.util.List;

/**
 * An option that a strategy declares.
 *
 * @param words values that stand for themselves and are not read as expressions
 */
public record Option(String name, Kind kind, String summary, boolean required, List<String> words) {
    /** The type of the value, and the method of {@link Options} that reads it. */
    public enum Kind {
        /** A real constant: {@link Options#number}. */
        NUMBER,
        /** An operator, which may depend on time: {@link Options#operator}. */
        OPERATOR,
        /** A ket that may depend on the time, the state and whether it has jumped: {@link Options#ketFunction}. */
        KET_FUNCTION,
        /** A list of constant kets: {@link Options#kets}. */
        KETS
    }

    public Option {
        words = List.copyOf(words);
    }

    public static Option required(String name, Kind kind, String summary, String... words) {
        return new Option(name, kind, summary, true, List.of(words));
    }

    public static Option optional(String name, Kind kind, String summary, String... words) {
        return new Option(name, kind, summary, false, List.of(words));
    }
}
