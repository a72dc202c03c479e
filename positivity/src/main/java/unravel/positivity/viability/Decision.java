package unravel.positivity.viability;

import java.util.Optional;
import unravel.api.analysis.Findings.Existence;
import unravel.positivity.scan.Budget;

/**
 * Whether the model's initial state is viable.
 *
 * @param existence unknown if the state is closer to the edge of the viable set than the finest steps can tell
 * @param sweep the finest that was run
 */
public record Decision(Existence existence, Sweep sweep) {
    /** Steps this fine put the ends of the arcs within about 1e-4. */
    public static final double FINE = 1e-3;

    /** Enough to decide most states. */
    public static final double COARSE = 0.02;

    /**
     * Shortens the steps until the initial state's distance from the edge is well above its change.
     *
     * @param steps the most that all sweeps together may take
     * @return nothing if not even one sweep fits
     */
    public static Optional<Decision> of(Meridian meridian, double firstFineness, int steps) {
        Budget budget = new Budget(steps);
        Sweep finest = null;
        Existence existence = Existence.UNKNOWN;
        try {
            finest = new Sweep(meridian, 3 * firstFineness, 0, 0, budget);
            for (double fineness = firstFineness; fineness > 2e-5; fineness /= 3) {
                double coarser = finest.clearance();
                finest = new Sweep(meridian, fineness, 0, 0, budget);
                double clearance = finest.clearance();
                double change = Math.abs(clearance - coarser);
                if (clearance >= 2 * change - Meridian.ROUNDING * 10) {
                    existence = Existence.EXISTS;
                    break;
                }
                if (clearance < -change - 1e-8) {
                    // The engine lets a rate within its noise pass, so that must not be all that forbids the state.
                    double noise = meridian.model().timeline().rateNoise();
                    boolean proved = new Sweep(meridian, fineness, 0, noise, budget).clearance() < -1e-8;
                    existence = proved ? Existence.IMPOSSIBLE : Existence.UNKNOWN;
                    // The user is told which states are viable instead, and that takes fine steps.
                    finest = fineness > FINE ? new Sweep(meridian, FINE, 0, 0, budget) : finest;
                    break;
                }
            }
        } catch (Budget.Exhausted tooFine) {
            // The last sweep that finished stands.
        }
        return finest == null ? Optional.empty() : Optional.of(new Decision(existence, finest));
    }
}
