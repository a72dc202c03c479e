package unravel.core.engine.counts;

import java.util.Optional;
import unravel.api.CannotUnravelException;
import unravel.api.Model;
import unravel.api.analysis.RateEquation;
import unravel.api.strategy.NegativeRates;
import unravel.api.strategy.Unraveling;
import unravel.core.process.JumpProcess;
import unravel.core.statistics.Tally;
import unravel.numerics.step.Accuracy;

/** Lets a strategy solve the rate equation of an unraveling that it considers. */
public final class RateEquationSolver implements RateEquation {
    @Override
    public Optional<Outcome> solve(Model model, Unraveling unraveling) {
        JumpProcess process =
                JumpProcess.of("the strategy", model, unraveling, JumpProcess.effectiveHamiltonian(model));
        FiniteEnsemble ensemble;
        try {
            ensemble = FiniteEnsemble.of(process, NegativeRates.FAIL, Accuracy.DEFAULT);
        } catch (NotFiniteException | CannotUnravelException refusal) {
            return Optional.empty();
        }
        Occupations occupations = new Occupations(ensemble, 1, null);
        ensemble.intervals.forEach(occupations::advance);
        return Optional.of(new Outcome(occupations.jumps, Tally.entropy(occupations.counts, 1)));
    }
}
