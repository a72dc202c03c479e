package unravel.api.strategy;

/** A strategy that gives targets φₖ and rates λₖ with Σ λₖ Q|φₖ⟩⟨φₖ|Q = W. The drift follows from them. */
public abstract class TargetStrategy implements Strategy {
    protected TargetStrategy() {}

    /** Adds the jumps to {@code out}, which is empty on entry. Every thread calls it, so it keeps no state. */
    protected abstract void jumps(Moment at, Jumps out);

    @Override
    public Unraveling unravel(Context context) {
        return Unraveling.ofTargets(this::jumps);
    }
}
