package unravel.api.analysis;

import java.util.Optional;
import unravel.api.Model;
import unravel.api.strategy.Unraveling;

/** Solves the classical rate equation of an unraveling whose targets stay still. A strategy can tune itself by it. */
public interface RateEquation {
    /**
     * The ensemble at the model's last time.
     *
     * @param jumps the mean number of jumps
     * @param entropy the Shannon entropy of the occupations, in bits
     */
    record Outcome(double jumps, double entropy) {}

    /** The outcome, or nothing if the ensemble is not finite or one of its rates turns negative. */
    Optional<Outcome> solve(Model model, Unraveling unraveling);
}
