package unravel.core.engine;

import unravel.api.strategy.NegativeRates;
import unravel.api.strategy.Options;
import unravel.api.strategy.Unraveling;

/**
 * An unraveling with its policy for negative rates.
 *
 * @param strategy the id of the strategy that made it
 * @param expectPositive under {@code WEIGHT}: negative rates are rare or absent, so a block first runs without weights
 */
public record Method(
        String strategy, Options options, Unraveling unraveling, NegativeRates policy, boolean expectPositive) {}
