package unravel.core.engine.rank;

import unravel.api.numerics.Dense;

/** Solves dψ/dt = −iK(t)ψ for a block of states, up to a phase. Thread-safe. */
interface BlockDrift {
    int HOPS = 14;

    /** The states at the time {@code to}, which is not before {@code from}. {@code states} is left as it is. */
    Dense advance(Dense states, double from, double to, Work work);

    /** A time of which the first {@link #HOPS} multiples take a single product, or infinity. */
    default double spacing() {
        return Double.POSITIVE_INFINITY;
    }
}
