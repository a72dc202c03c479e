package unravel.positivity;

import java.util.List;
import java.util.function.Consumer;
import unravel.api.InvalidInputException;
import unravel.api.Ket;
import unravel.api.Model;
import unravel.api.analysis.Findings;
import unravel.api.analysis.Findings.Existence;
import unravel.numerics.Figures;
import unravel.positivity.search.Domain;

/** The entry point of the analyser. It needs no other module, and gives the same answer every time. */
public final class Positivity {
    private Positivity() {}

    /** The whole analysis. Its work is bounded in every dimension; {@link Analysis#skipped} says what that cost. */
    public static Analysis analyse(Model model) {
        return analyse(model, AnalysisEffort.FULL);
    }

    /** The check before a run: only what the run depends on, with less work, and with none if no rate is negative. */
    public static Findings preflight(Model model) {
        return preflight(model, note -> {});
    }

    /** The same, and gives each of the {@link Analysis#notes} to {@code notes}. */
    public static Findings preflight(Model model, Consumer<String> notes) {
        if (!model.timeline().hasNegativeRate()) {
            return new Findings(
                    "CP-divisible; a positive unraveling exists", List.of(), Existence.EXISTS, "No rate is negative.");
        }
        Analysis analysis = analyse(model, AnalysisEffort.BEFORE_A_RUN);
        analysis.notes().forEach(notes);
        return new Findings(analysis.summary(), analysis.warnings(), analysis.positiveUnraveling(), analysis.reason());
    }

    /**
     * The smallest eigenvalue of W = Σ γₐ|vₐ⟩⟨vₐ|, vₐ = (Lₐ − ⟨Lₐ⟩)ψ, on the states orthogonal to ψ. The state is in the
     * positivity domain when this is not below −{@link Analysis#tolerance}.
     *
     * @throws InvalidInputException if the time is outside the model's span, or ψ is not a state of its space
     */
    public static double margin(Model model, double time, Ket psi) {
        requireInSpan(model, time);
        if (!(psi.normSquared() > 0 && Double.isFinite(psi.normSquared()))) {
            throw new InvalidInputException("a state must be finite and not zero, but is " + psi);
        }
        return new Domain(model).margin(time, psi);
    }

    static void requireInSpan(Model model, double time) {
        if (!(time >= model.start() && time <= model.end())) {
            throw new InvalidInputException("the time must be within the model's span, " + Figures.brief(model.start())
                    + " to " + Figures.brief(model.end()) + ", but is " + Figures.brief(time));
        }
    }

    private static Analysis analyse(Model model, AnalysisEffort effort) {
        Evidence found = new Evidence(model);
        if (model.dimension() == 2) {
            new QubitAnalyser(model, found, effort).run();
        } else if (found.negativeRate) {
            new QuditAnalyser(model, found, effort).run();
        } else {
            found.kossakowskiIsPositive();
        }
        return new Analysis(found);
    }
}
