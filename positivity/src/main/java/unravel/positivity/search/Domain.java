package unravel.positivity.search;

import unravel.api.Ket;
import unravel.api.KetBuffer;
import unravel.api.Model;
import unravel.api.strategy.Jumps;
import unravel.api.strategy.Moment;
import unravel.api.strategy.Unraveling;
import unravel.positivity.scan.Sizes;

/** The lowest eigenvalue of W, for one thread. The eigenproblem has the size min(channels, d − 1). */
public final class Domain {
    private static final Unraveling ORTHOGONAL = Unraveling.orthogonal();

    private final Moment moment;
    private final Jumps jumps;

    public Domain(Model model) {
        moment = new Moment(model);
        jumps = new Jumps(model.dimension());
    }

    /** About how many multiplications one test takes. */
    public static double cost(Model model) {
        double channels = model.channels().size();
        double rank = Math.min(channels, model.dimension() - 1);
        double entries = Sizes.entries(model.channels());
        return 2000 + entries + channels * ((3 * rank + 8) * model.dimension() + rank * rank) + 20 * rank * rank * rank;
    }

    /** The smallest eigenvalue of W on the states orthogonal to ψ. */
    public double margin(double time, Ket psi) {
        ORTHOGONAL.rates(moment.set(time, psi, false), jumps);
        double lowest = jumps.size() == 0 ? 0 : jumps.rate(0);
        return jumps.size() < psi.dimension() - 1 ? Math.min(0, lowest) : lowest;
    }

    /** The smallest eigenvalue of W within the span of the Lₐψ. Overwrites {@code out} with its vector, if there is one. */
    public double lowest(double time, Ket psi, KetBuffer out) {
        ORTHOGONAL.jumps(moment.set(time, psi, false), jumps);
        if (jumps.size() == 0) {
            return 0;
        }
        out.set(jumps.target(0));
        return jumps.rate(0);
    }
}
