package unravel.strategies;

import unravel.api.strategy.Context;
import unravel.api.strategy.NegativeRates;
import unravel.api.strategy.Unraveling;

/** The jumps of {@link Mcwf}, undone where γₐ is negative. */
public final class Nmqj extends BuiltIn {
    public Nmqj() {
        super("nmqj", "Non-Markovian quantum jumps: mcwf with reverse jumps");
    }

    @Override
    public NegativeRates negativeRates() {
        return NegativeRates.REVERSE;
    }

    @Override
    public Unraveling unravel(Context context) {
        return Unraveling.ofChannels();
    }
}
