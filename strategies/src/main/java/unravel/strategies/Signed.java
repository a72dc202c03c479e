package unravel.strategies;

import unravel.api.strategy.Context;
import unravel.api.strategy.NegativeRates;
import unravel.api.strategy.Unraveling;

/** R = W with weights. No rate operator has a smaller negative part, so no weights grow more slowly. */
public final class Signed extends BuiltIn {
    public Signed() {
        super("signed", "w-roqj with signed weights; unravels any master equation");
    }

    @Override
    public NegativeRates negativeRates() {
        return NegativeRates.WEIGHT;
    }

    @Override
    public Unraveling unravel(Context context) {
        return Unraveling.orthogonal();
    }
}
