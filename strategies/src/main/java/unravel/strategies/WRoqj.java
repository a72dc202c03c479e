package unravel.strategies;

import unravel.api.strategy.Context;
import unravel.api.strategy.Unraveling;

/** R = W. Positive for every ψ exactly when the dynamics is P-divisible. */
public final class WRoqj extends BuiltIn {
    public WRoqj() {
        super("w-roqj", "Jumps to states orthogonal to the present one; unravels any P-divisible dynamics");
    }

    @Override
    public Unraveling unravel(Context context) {
        return Unraveling.orthogonal();
    }
}
