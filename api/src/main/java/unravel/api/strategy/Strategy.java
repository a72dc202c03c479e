package unravel.api.strategy;

import java.util.List;
import unravel.api.CannotUnravelException;
import unravel.api.InvalidInputException;
import unravel.api.Model;

/**
 * A way to unravel master equations: the service that a plugin provides. It is physics only. Time steps, random
 * numbers, statistics, threads and negative rates belong to the engine.
 *
 * <p>Extend {@link RateOperatorStrategy} or {@link TargetStrategy} unless you need options or work done once for a model.
 */
public interface Strategy {
    /** The name for {@code --strategy}: lower-case letters, digits and hyphens. */
    String id();

    /** One line for {@code unravel strategies}. */
    String summary();

    /**
     * The unraveling of the context's model.
     *
     * @throws CannotUnravelException with the reason, if this strategy does not apply
     * @throws InvalidInputException if an option's value is out of range
     */
    Unraveling unravel(Context context);

    default List<Option> options() {
        return List.of();
    }

    /** The policy when the user names none. */
    default NegativeRates negativeRates() {
        return NegativeRates.FAIL;
    }

    /** The settings that {@code auto} should try on this model: by default the defaults, unless an option is required. */
    default List<Options> suggestions(Model model) {
        return options().stream().anyMatch(Option::required) ? List.of() : List.of(Options.NONE);
    }
}
