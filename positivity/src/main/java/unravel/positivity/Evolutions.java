package unravel.positivity;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import unravel.api.InitialState;
import unravel.api.Ket;
import unravel.api.Model;
import unravel.api.equation.Models;
import unravel.api.numerics.Figures;
import unravel.positivity.channels.Kossakowski;
import unravel.positivity.scan.Budget;
import unravel.positivity.search.BasisSearch;
import unravel.positivity.search.DensityFlow;
import unravel.positivity.search.Hermitian;
import unravel.positivity.search.ImageSearch;
import unravel.positivity.search.NegativeChannels;
import unravel.positivity.search.Witness;

/** The questions above two levels that need the master equation integrated. */
final class Evolutions {
    private static final int FOR_CROSS_TERMS = 64;
    private static final int LARGEST_MAP = 10;
    private static final int LARGEST_MAP_BEFORE_A_RUN = 4;

    private final Model model;
    private final Evidence found;
    private final AnalysisEffort effort;

    Evolutions(Model model, Evidence found, AnalysisEffort effort) {
        this.model = model;
        this.found = found;
        this.effort = effort;
    }

    /** Whether the model's own ρ(t) stays positive. For a Redfield equation that is the main question, and gets more. */
    void ownState() {
        boolean main = effort.thorough() && !Models.equation(model).crossTerms().isEmpty();
        Budget budget = new Budget((main ? FOR_CROSS_TERMS : 1) * effort.work());
        String unseen = ", so it may leave the set of states unseen.";
        Optional<DensityFlow> flow = found.attempt(
                "The density matrix is too costly to follow" + unseen,
                () -> Optional.of(
                        new DensityFlow(model, model.initial(), (main ? 10 : 1) * DensityFlow.TOLERANCE, budget)));
        try {
            flow.ifPresent(rho -> found.staysAState = positivityOf(rho, model.initial(), "The density matrix"));
        } catch (Budget.Exhausted spent) {
            found.skip("The density matrix is too costly to follow beyond t = "
                    + Figures.brief(flow.orElseThrow().time()) + unseen);
        }
    }

    /** Whether the map is completely positive, and if not, whether it is positive. */
    void wholeMap() {
        int dimension = model.dimension();
        if (dimension > (effort.thorough() ? LARGEST_MAP : LARGEST_MAP_BEFORE_A_RUN)) {
            found.skip("The whole map is followed only up to " + LARGEST_MAP + " levels.");
            return;
        }
        InitialState entangled = DensityFlow.entangled(dimension);
        found.attempt(
                        "The whole map is too costly to follow to the end.",
                        () -> Optional.of(positivityOf(
                                new DensityFlow(model, entangled, DensityFlow.TOLERANCE, effort.budget()),
                                entangled,
                                "The Choi state")))
                .ifPresent(verdict -> found.completelyPositive = verdict);
        if (found.completelyPositive.held()) {
            found.positive = Verdict.holds("The map is completely positive.");
        } else if (found.completelyPositive.failed() && !found.pViolations.isEmpty()) {
            Budget budget = effort.budget();
            found.attempt(
                            "The search for a state whose image is not positive was cut short.",
                            () -> new DensityFlow(model, entangled, DensityFlow.TOLERANCE, budget)
                                    .first(found.pViolations, new ImageSearch(dimension, budget)::negativeImage)
                                    .filter(witness -> repeats(
                                            InitialState.of(witness.states().get(0)),
                                            witness,
                                            witness.states().get(1))))
                    .ifPresent(witness -> found.positive = Verdict.fails(
                            witness, "An initial state was found whose image has a negative eigenvalue."));
        }
    }

    /** Tests the model's own state, and if that passes a random one, at times when no rate is positive. */
    void againstNegativeChannels(Kossakowski kossakowski, List<Interval> times) {
        String why =
                "No rate is positive, and the state is not a mixture of common eigenvectors of the jump operators.";
        String tooLarge = "The density matrix is too costly to follow to the times at which no rate is positive.";
        if (!found.initialCoverage.failed()) {
            found.attempt(tooLarge, () -> uncovered(model.initial(), kossakowski, times))
                    .ifPresent(witness ->
                            found.initialCoverage = Verdict.fails(witness.time(), List.of(), witness.value(), why));
        }
        if (!found.initialCoverage.failed() && effort.thorough()) {
            InitialState random = InitialState.of(Witness.randomState(model.dimension(), new SplittableRandom(5)));
            found.attempt(tooLarge, () -> uncovered(random, kossakowski, times.subList(0, 1)))
                    .ifPresent(witness -> found.convexCoverage = Verdict.fails(witness, why));
        }
    }

    /** ρ(t) is covered if its own eigenvectors are in the domain. */
    void coveredByEigenvectors() {
        if (!found.staysAState.held()) {
            return;
        }
        Budget budget = effort.budget();
        found.attempt("The eigenvectors of the density matrix were too costly to test.", () -> {
                    BasisSearch bases = new BasisSearch(model, budget);
                    DensityFlow flow = new DensityFlow(model, model.initial(), DensityFlow.TOLERANCE, budget);
                    return Optional.of(flow.first(found.cpViolations, bases::strayEigenvector)
                            .isEmpty());
                })
                .filter(covered -> covered)
                .ifPresent(covered -> found.initialCoverage =
                        Verdict.holds("The eigenvectors of the state are always in the domain."));
    }

    /** Rising times in a window, the first just after it opens. The bounds sharpen as the rates grow. */
    double[] probes(Interval window) {
        double length = window.to() - window.from();
        double first = Math.min(1e-5 * (model.end() - model.start()), 1e-3 * length);
        return DoubleStream.of(first, 0.01 * length, 0.1 * length, 0.47 * length, 0.9 * length)
                .map(offset -> window.from() + offset)
                .toArray();
    }

    private Optional<Witness> uncovered(InitialState start, Kossakowski kossakowski, List<Interval> times) {
        Budget budget = effort.budget();
        DensityFlow flow = new DensityFlow(model, start, DensityFlow.TOLERANCE, budget);
        for (Interval window : times) {
            for (double time : probes(window)) {
                double excess =
                        new NegativeChannels(kossakowski.losses(time), found.tolerance, budget).excess(flow.at(time));
                if (excess > 0) {
                    return Optional.of(
                            new Witness(time, List.of(start.components().get(0).ket()), -excess));
                }
            }
        }
        return Optional.empty();
    }

    private Verdict positivityOf(DensityFlow flow, InitialState start, String what) {
        Optional<Witness> witness = flow.firstNegative(found.cpViolations);
        if (witness.isEmpty()) {
            return Verdict.holds(what + " is never negative.");
        }
        return repeats(start, witness.get(), witness.get().states().get(0))
                ? Verdict.fails(witness.get(), what + " gets a negative eigenvalue.")
                : Verdict.unknown("Negative rates magnify rounding errors too much to tell.");
    }

    /** Negative rates magnify the integrator's error, so a failure counts only if a tighter integration repeats it. */
    private boolean repeats(InitialState start, Witness witness, Ket direction) {
        DensityFlow tighter = new DensityFlow(
                model, start, DensityFlow.TOLERANCE / 30, new Budget(2 * FOR_CROSS_TERMS * effort.work()));
        return Math.abs(Hermitian.expectation(tighter.at(witness.time()), direction) - witness.value())
                < -witness.value() / 2;
    }
}
