package unravel.core.engine;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import unravel.api.analysis.Findings;
import unravel.api.strategy.NegativeRates;
import unravel.api.strategy.Options;
import unravel.api.strategy.Unraveling;

/** The strategy {@code auto}. Its choice depends on the model, the installed strategies and the seed, never on a clock. */
public final class Chooser {
    /** The method, and one line that says which and why. */
    public record Choice(Method method, String reason) {}

    /** A strategy with one of its suggested settings. Preparing it may throw. */
    public record Candidate(String strategy, Options options, Supplier<Unraveling> prepare) {}

    private Chooser() {}

    /**
     * @param policy the user's policy, if one was given
     * @param infinite whether the run wants {@link Engines#limit}
     */
    public static Choice choose(
            Engines engines,
            List<Candidate> candidates,
            @Nullable NegativeRates policy,
            Findings.Existence positive,
            boolean infinite,
            long seed) {
        throw new UnsupportedOperationException();
    }
}
