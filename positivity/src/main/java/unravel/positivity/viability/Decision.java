package unravel.positivity.viability;

import java.util.Optional;
import unravel.api.analysis.Findings.Existence;
import unravel.positivity.scan.Budget;

/**
 * Whether the model's initial state is viable.
 *
 * @param existence unknown if the state is closer to the edge of the viable set than the finest steps can tell
 * @param sweep the finest that was run
 * @param precise whether its steps were short enough to put the ends of the arcs within about 1e-3
 */
public record Decision(Existence existence, Sweep sweep, boolean precise) {
    private static final double COARSEST = 0.06;
    private static final double PRECISE = 2.5e-3;
    private static final double FINEST = 2e-5;
    private static final double CLEARLY = 1e-8;

    /**
     * Shortens the steps until the initial state's distance from the edge is well above its change.
     *
     * @param listed whether the viable states will be shown even if the initial state is one of them
     * @param steps the most that all sweeps together may take
     * @return nothing if not even two sweeps fit
     */
    public static Optional<Decision> of(Meridian meridian, boolean listed, int steps) {
        Budget budget = new Budget(steps);
        Decision decision = null;
        try {
            double coarser = new Sweep(meridian, COARSEST, 0, 0, budget).clearance();
            for (double fineness = COARSEST / 3; fineness > FINEST; fineness /= 3) {
                Sweep sweep = new Sweep(meridian, fineness, 0, 0, budget);
                double change = Math.abs(sweep.clearance() - coarser);
                coarser = sweep.clearance();
                boolean inside = coarser >= 2 * change - 10 * Meridian.ROUNDING;
                boolean outside = coarser < -change - CLEARLY;
                // The engine lets a rate within its noise pass, so that must not be all that forbids the state.
                double noise = meridian.model().timeline().rateNoise();
                boolean proved = outside && new Sweep(meridian, fineness, 0, noise, budget).clearance() < -CLEARLY;
                decision = new Decision(
                        inside ? Existence.EXISTS : proved ? Existence.IMPOSSIBLE : Existence.UNKNOWN,
                        sweep,
                        fineness < PRECISE);
                if ((inside && !listed) || ((inside || outside) && decision.precise)) {
                    break;
                }
            }
        } catch (Budget.Exhausted tooFine) {
            // The last decision stands.
        }
        return Optional.ofNullable(decision);
    }
}
