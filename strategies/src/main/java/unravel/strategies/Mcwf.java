package unravel.strategies;

import unravel.api.strategy.Context;
import unravel.api.strategy.Unraveling;

/** Φ = 0, with jumps to Lₐψ. Positive exactly where no γₐ is negative. */
public final class Mcwf extends BuiltIn {
    public Mcwf() {
        super("mcwf", "Monte Carlo wave function: jumps through the channels as written");
    }

    @Override
    public Unraveling unravel(Context context) {
        return Unraveling.ofChannels();
    }
}
