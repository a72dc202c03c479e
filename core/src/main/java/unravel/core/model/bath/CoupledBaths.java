package unravel.core.model.bath;

import java.util.List;
import java.util.Optional;
import unravel.api.Bath;
import unravel.api.Environment;
import unravel.api.Equation;
import unravel.api.Model;

/** The baths of a model, and what was derived from them. */
public record CoupledBaths(List<Bath> baths, Equation equation, List<BathSummary> summaries, List<String> notes)
        implements Environment {

    /** Derives the terms that these baths add to the system's master equation. */
    public static CoupledBaths derive(Model system, List<Bath> baths) {
        return new Derivation(system, baths).result();
    }

    /** The baths of this model, if it has any. */
    public static Optional<CoupledBaths> of(Model model) {
        return model.environment().filter(CoupledBaths.class::isInstance).map(CoupledBaths.class::cast);
    }
}
