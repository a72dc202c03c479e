package unravel.core.model.bath;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import unravel.api.Bath;

/**
 * What a check and a report say of the baths that share a spectrum and an equation.
 *
 * @param baths they differ in their names and couplings alone
 * @param spectrum S(ω), which may be infinite or NaN at a frequency that the equation does not read
 * @param gaps those that the couplings connect, rising; of very many, the strongest in each narrow range
 * @param strength how far the coupling is from weak
 * @param warnings reasons to doubt the spectrum where the equation reads it
 * @param restsOnContinuation whether a rate comes from below the first row of a table
 */
public record BathSummary(
        List<Bath> baths,
        DoubleUnaryOperator spectrum,
        List<Gap> gaps,
        Strength strength,
        List<String> warnings,
        boolean restsOnContinuation) {
    public String name() {
        return baths.get(0).name() + (baths.size() > 1 ? " and " + (baths.size() - 1) + " more" : "");
    }

    /** A gap, whose weight is the largest |Aₘₙ|² across it beside the largest of all. */
    public record Gap(double frequency, double weight) {}

    /**
     * A second-order equation reads the spectrum at sharp gaps. But the bath itself gives each level a width, so the
     * spectrum must be nearly constant over that width.
     *
     * @param width the rate γ at which a level decays and dephases
     * @param change by what part γ changes when the gaps move by γ
     */
    public record Strength(double width, double change) {
        private static final double LIMIT = 0.2;

        public boolean isTooStrong() {
            return change > LIMIT;
        }
    }
}
