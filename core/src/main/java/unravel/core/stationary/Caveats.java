package unravel.core.stationary;

import java.util.ArrayList;
import java.util.List;
import unravel.api.Model;
import unravel.api.equation.Models;
import unravel.core.statistics.Probes;
import unravel.numerics.Figures;
import unravel.numerics.dense.Dense;
import unravel.numerics.dense.HermitianEigen;
import unravel.numerics.step.Accuracy;

/** What a user should know of a steady state, or of correlations. One thread gathers them, and another may read them afterwards. */
final class Caveats {
    /** A negative eigenvalue beyond this is a probability that is visibly wrong. */
    private static final double VISIBLE = 1e-3;

    private static final double FULL_TOP_LEVEL = 1e-3;

    final List<String> notes = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();

    Caveats(Model model) {
        notes.addAll(model.notes());
        Models.environment(model).ifPresent(baths -> warnings.addAll(baths.warnings()));
    }

    /** @param rho in the user's basis */
    void onState(LongTimeEquation equation, Dense rho, Accuracy accuracy) {
        Model model = equation.stated;
        if (!equation.stationary.isUnique()) {
            notes.add(
                    "the steady state is not unique, because something is conserved or does not decay. This one is the long-time average from the initial state");
        }
        if (equation.error > 10 * accuracy.tolerance()) {
            warnings.add("the steady state is known only to " + Figures.rough(equation.error)
                    + ", because its slowest decay magnifies the errors of rounding");
        }
        if (equation.turned.timeline().hasNegativeRate()) {
            if (!equation.isTestable()) {
                notes.add(
                        "this is the fixed point of an equation with negative rates, which is too large to test whether ρ settles there");
            }
            double lowest = new HermitianEigen().reset(rho).solve(false).value(0);
            if (lowest < -Math.max(equation.error, 1e-12)) {
                String size = "the steady ρ has an eigenvalue of " + Figures.rough(lowest);
                (lowest < -VISIBLE ? warnings : notes)
                        .add(size + ", so probabilities may be wrong by as much"
                                + (lowest < -VISIBLE
                                        ? ". Weaken the negative rates, or give a bath the equation secular"
                                        : ""));
            }
        }
        for (Probes.Probe top : new Probes(model).topLevels()) {
            double population = top.function().constant().traceWith(rho)[0];
            if (population > FULL_TOP_LEVEL) {
                warnings.add("the top level of " + top.name() + " is filled: its population is "
                        + Figures.rough(population) + ". If it stands for an oscillator, give it more levels in dims");
            }
        }
    }
}
