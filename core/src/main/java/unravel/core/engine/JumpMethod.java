package unravel.core.engine;

import unravel.api.strategy.NegativeRates;
import unravel.api.strategy.Options;
import unravel.api.strategy.Unraveling;

/**
 * An unraveling with its policy for negative rates.
 *
 * @param strategy the id of the strategy that made it
 * @param expectPositive whether members should be independent and free of weights all the same. Under {@code WEIGHT} a
 *     block then runs without weights first. Under {@code REVERSE} a finite ensemble takes the rates of its reverse jumps
 *     from its rate equation.
 */
public record JumpMethod(
        String strategy, Options options, Unraveling unraveling, NegativeRates policy, boolean expectPositive)
        implements Method {
    @Override
    public String note() {
        return unraveling.note();
    }

    /** Whether the strategy gave states, operators or functions, which are written in the user's basis. */
    boolean dependsOnBasis() {
        return !(unraveling.form() == Unraveling.Form.CHANNELS || unraveling.form() == Unraveling.Form.ORTHOGONAL)
                || !unraveling.members().isEmpty()
                || unraveling.initialState().isPresent();
    }
}
