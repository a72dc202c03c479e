package unravel.core.model.bath;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import unravel.api.Bath;
import unravel.api.Model;
import unravel.api.equation.Environment;
import unravel.api.equation.Equation;
import unravel.api.equation.Models;
import unravel.numerics.Figures;

/** The baths of a model, and what was derived from them: the terms of all, and those of the bath with a given number. */
public record CoupledBaths(
        List<Bath> baths,
        Equation equation,
        IntFunction<Equation> termsOf,
        List<BathSummary> summaries,
        List<String> notes)
        implements Environment {

    /** Derives the terms that these baths add to the system's master equation. */
    public static CoupledBaths derive(Model system, List<Bath> baths) {
        return new Derivation(system, baths).result();
    }

    @Override
    public List<String> warnings() {
        return summaries.stream()
                .filter(summary -> summary.strength().isTooStrong())
                .max(Comparator.comparingDouble(summary -> summary.strength().change()))
                .map(summary -> List.of("the coupling of " + summary.name()
                        + " is too strong for a second-order equation: it gives a level the width "
                        + Figures.brief(summary.strength().width()) + ", over which the spectrum changes by "
                        + Math.round(100 * summary.strength().change())
                        + "%. The results are qualitative at best. Weaken the coupling, or make the bath's strongest"
                        + " mode a part of the system"))
                .orElse(List.of());
    }

    /** The baths of this model, if it has any. */
    public static Optional<CoupledBaths> of(Model model) {
        return Models.environment(model).filter(CoupledBaths.class::isInstance).map(CoupledBaths.class::cast);
    }
}
