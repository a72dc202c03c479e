package unravel.api.analysis;

import java.util.List;

/**
 * What a {@link Preflight} found.
 *
 * @param summary one line
 * @param warnings what the user should know whatever the strategy, such as that ρ(t) leaves the set of states
 * @param positiveUnraveling whether one exists for the model's own initial state
 * @param reason why it does or does not, as a sentence; it may be empty for {@code UNKNOWN}
 */
public record Findings(String summary, List<String> warnings, Existence positiveUnraveling, String reason) {
    /** {@code EXISTS} and {@code IMPOSSIBLE} are proved. */
    public enum Existence {
        EXISTS,
        IMPOSSIBLE,
        UNKNOWN
    }

    public Findings {
        warnings = List.copyOf(warnings);
    }
}
