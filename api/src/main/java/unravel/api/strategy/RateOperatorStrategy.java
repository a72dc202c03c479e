package unravel.api.strategy;

import unravel.api.KetBuffer;

/** A strategy that gives Φ. Its jumps go to the eigenvectors of R = J[P] + (|Φ⟩⟨ψ| + |ψ⟩⟨Φ|)/2. */
public abstract class RateOperatorStrategy implements Strategy {
    protected RateOperatorStrategy() {}

    /** Writes Φ into {@code phi}, which is zero on entry. Every thread calls it, so it keeps no state. */
    protected abstract void transformation(Moment at, KetBuffer phi);

    @Override
    public Unraveling unravel(Context context) {
        return Unraveling.ofTransformation(this::transformation);
    }
}
