package unravel.positivity;

import unravel.api.Ket;
import unravel.api.Model;
import unravel.api.strategy.Jumps;
import unravel.api.strategy.Moment;
import unravel.api.strategy.Unraveling;

/** The entry point of the analyser. It needs no other module, and gives the same answer every time. */
public final class Positivity {
    private Positivity() {}

    /** The whole analysis. Its work is bounded in every dimension; {@link Analysis#skipped} says what that cost. */
    public static Analysis analyse(Model model) {
        Evidence found = new Evidence(model);
        if (found.negativeRate) {
            throw new UnsupportedOperationException("negative rates cannot be analysed yet");
        }
        found.everyStateIsInTheDomain("No rate is negative.");
        return new Analysis(found);
    }

    /**
     * The smallest eigenvalue of W = Σ γₐ|vₐ⟩⟨vₐ|, vₐ = (Lₐ − ⟨Lₐ⟩)ψ, on the states orthogonal to ψ. The state is in the
     * positivity domain when this is not negative.
     */
    public static double margin(Model model, double time, Ket psi) {
        Jumps jumps = new Jumps(model.dimension());
        Unraveling.orthogonal().rates(new Moment(model).set(time, psi, false), jumps);
        double lowest = jumps.size() == 0 ? 0 : jumps.rate(0);
        return jumps.size() < model.dimension() - 1 ? Math.min(0, lowest) : lowest;
    }
}
