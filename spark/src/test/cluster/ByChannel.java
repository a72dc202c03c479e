import unravel.api.strategy.Context;
import unravel.api.strategy.Strategy;
import unravel.api.strategy.Unraveling;

/** A strategy that executors have only if its jar is shipped to them. */
public final class ByChannel implements Strategy {
    @Override
    public String id() {
        return "by-channel";
    }

    @Override
    public String summary() {
        return "Jumps by channel";
    }

    @Override
    public Unraveling unravel(Context context) {
        return Unraveling.ofChannels();
    }
}
