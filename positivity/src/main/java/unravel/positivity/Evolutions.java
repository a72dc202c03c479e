package unravel.positivity;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import unravel.api.InitialState;
import unravel.api.Ket;
import unravel.api.Model;
import unravel.api.equation.Models;
import unravel.numerics.Figures;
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
    private static final int FOR_CROSS_TERMS = 4;

    /** The size of a negative eigenvalue is wanted to two digits only. */
    private static final double ROUGH = 1e-6;

    /** Above so many levels the budget ends long before the span does, and so only a small part of this is used. */
    private static final double ROUGHER = 1e-3;

    private static final int FEW_LEVELS = 32;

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
        Optional<DensityFlow> flow = found.compute(
                "The density matrix is too costly to follow" + unseen,
                () -> new DensityFlow(model, model.initial(), (main ? 10 : 1) * DensityFlow.TOLERANCE, budget));
        try {
            flow.ifPresent(rho -> found.staysAState = positivityOf(rho, model.initial(), "The density matrix"));
        } catch (Budget.Exhausted spent) {
            found.skip("The density matrix is too costly to follow beyond t = "
                    + Figures.brief(flow.orElseThrow().time()) + unseen);
        }
    }

    /** Measures how negative the model's own ρ(t) gets, or else the Choi state. */
    void measure() {
        if (found.staysAState.failed()) {
            found.ofState = measured(model.initial(), found.staysAState, 2);
        } else if (found.completelyPositive.failed()) {
            found.ofMap = measured(DensityFlow.entangled(model.dimension()), found.completelyPositive, 0.5);
        }
    }

    /** Once no rate is negative any more, a state stays one. */
    private Negativity measured(InitialState start, Verdict failure, double share) {
        double from = failure.time().orElseThrow();
        double safe = found.cpViolations.get(found.cpViolations.size() - 1).to();
        Negativity negativity = new Negativity(from, model.end(), level(start));
        try {
            new DensityFlow(
                            model,
                            start,
                            model.dimension() > FEW_LEVELS ? ROUGHER : ROUGH,
                            new Budget(share * effort.work()))
                    .spectra(from, (time, values) -> {
                        boolean more = negativity.add(time, values);
                        if (time >= safe && negativity.hasRecovered()) {
                            negativity.staysPositive();
                            return false;
                        }
                        return more;
                    });
        } catch (Budget.Exhausted spent) {
            // Its description says how far it was followed.
        }
        return negativity;
    }

    /** An image with the eigenvalue −x gives the Choi state −x/d, which must not be found later. */
    private double level(InitialState start) {
        return DensityFlow.EIGENVALUE * model.dimension() / start.dimension();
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
                () -> found.completelyPositive =
                        positivityOf(flow(entangled, effort.budget()), entangled, "The Choi state"));
        if (found.completelyPositive.held()) {
            found.positive = Verdict.holds("The map is completely positive.");
        } else if (found.completelyPositive.failed() && !found.pViolations.isEmpty()) {
            found.attempt(
                    "The search for a state whose image is not positive was cut short.",
                    () -> negativeImage(entangled, effort.budget()));
        }
    }

    private void negativeImage(InitialState entangled, Budget budget) {
        flow(entangled, budget)
                .first(found.pViolations, new ImageSearch(model.dimension(), budget)::negativeImage)
                .filter(pair -> repeats(
                        InitialState.of(pair.states().get(0)),
                        pair,
                        pair.states().get(1)))
                .ifPresent(pair -> found.positive =
                        Verdict.fails(pair, "An initial state was found whose image has a negative eigenvalue."));
    }

    /** Tests the model's own state, and if that passes a random one, at times when no rate is positive. */
    void againstNegativeChannels(Kossakowski kossakowski, List<Interval> times) {
        String why =
                "No rate is positive, and the state is not a mixture of common eigenvectors of the jump operators.";
        String tooLarge = "The density matrix is too costly to follow to the times at which no rate is positive.";
        if (!found.initialCoverage.failed()) {
            found.compute(tooLarge, () -> uncovered(model.initial(), kossakowski, times))
                    .flatMap(any -> any)
                    .ifPresent(witness ->
                            found.initialCoverage = Verdict.fails(witness.time(), List.of(), witness.value(), why));
        }
        if (!found.initialCoverage.failed() && effort.thorough()) {
            InitialState random = InitialState.of(Witness.randomState(model.dimension(), new SplittableRandom(5)));
            found.compute(tooLarge, () -> uncovered(random, kossakowski, times.subList(0, 1)))
                    .flatMap(any -> any)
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
            if (flow(model.initial(), budget)
                    .first(found.cpViolations, bases::strayEigenvector)
                    .isEmpty()) {
                found.initialCoverage = Verdict.holds("The eigenvectors of the state are always in the domain.");
            }
        });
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
        DensityFlow flow = flow(start, budget);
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

    private DensityFlow flow(InitialState start, Budget budget) {
        return new DensityFlow(model, start, DensityFlow.TOLERANCE, budget);
    }

    private Verdict positivityOf(DensityFlow flow, InitialState start, String what) {
        Optional<Witness> witness = flow.firstNegative(found.cpViolations, level(start));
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
