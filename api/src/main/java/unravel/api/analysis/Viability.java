package unravel.api.analysis;

import unravel.api.CannotUnravelException;
import unravel.api.InitialState;
import unravel.api.Ket;
import unravel.api.Model;

/**
 * Finds the states from which a positive unraveling can go on to the last time, for a qubit whose dynamics is phase
 * covariant about some axis. A pure state is then viable or not according to its angle θ from the axis alone, and those
 * that are not form a few arcs of a meridian.
 */
public interface Viability {
    /**
     * The forbidden arcs with a safety margin that leaves the model's initial state viable.
     *
     * @throws CannotUnravelException with the reason, if the model is of another kind or its initial state is not viable
     */
    Chart chart(Model model);

    /** The arcs to keep out of, over the whole time span. Immutable. Users of the service do not implement it. */
    interface Chart {
        /** The state at θ = 0. The state orthogonal to it is at θ = π. */
        Ket pole();

        /** The model's initial ρ as a mixture of viable states. */
        InitialState initial();

        /** The angle by which the arcs are wider than they must be. It is 0 if there is never an arc. */
        double margin();

        /** The times at which the arcs jump or have a kink. Between them their ends are polynomials in time. */
        double[] breakPoints();

        /** The arcs between the two break points around this time. It allocates nothing. */
        Arcs around(double time);
    }

    /**
     * Arcs from &lt; θ &lt; to, by rising midpoint, each of which has a mirror image at −θ. One that spans a pole has its
     * midpoint there, at 0 or π. Users of the service do not implement it.
     */
    interface Arcs {
        int count();

        boolean spansPole(int arc);

        double from(int arc, double time);

        double to(int arc, double time);
    }
}
