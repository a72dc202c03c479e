package unravel.positivity;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import unravel.api.InitialState;
import unravel.api.Ket;
import unravel.api.KetBuffer;
import unravel.api.Matrix;
import unravel.api.Model;
import unravel.api.equation.Models;
import unravel.positivity.channels.Kossakowski;
import unravel.positivity.scan.Windows;
import unravel.positivity.search.BasisSearch;
import unravel.positivity.search.DensityFlow;
import unravel.positivity.search.Domain;
import unravel.positivity.search.NegativeChannels;
import unravel.positivity.search.SwapCertificate;
import unravel.positivity.search.ViolationScan;
import unravel.positivity.search.Witness;

/**
 * The analysis above two levels. Each question gets its own budget, and stays unknown unless a certificate is found
 * within it.
 */
final class QuditAnalyser {
    private static final String NOT_ALL_EXAMINED = "The times at which no rate is positive were not all examined.";

    /** Above this dimension, the check before a run does not integrate to see what the first derivative shows. */
    private static final int SMALL = 16;

    private final Model model;
    private final Evidence found;
    private final AnalysisEffort effort;
    private final Windows windows;
    private final Evolutions evolutions;

    QuditAnalyser(Model model, Evidence found, AnalysisEffort effort) {
        this.model = model;
        this.found = found;
        this.effort = effort;
        this.windows = new Windows(model.timeline(), effort.thorough() ? 32 : 12, 1e-7);
        this.evolutions = new Evolutions(model, found, effort);
    }

    void run() {
        found.cpViolations = Windows.ofNegativeRates(model.timeline());
        Optional<Witness> outside = outsideAtTheStart();
        Optional<Verdict> leaves = outside.filter(this::isDeep).map(QuditAnalyser::leavesAtOnce);
        boolean hurried = leaves.isPresent() && !effort.thorough() && model.dimension() > SMALL;
        if (hurried && ViolationScan.isConstant(model)) {
            found.pViolations = found.cpViolations;
            found.pDivisible = Verdict.fails(outside.orElseThrow(), "The initial state is outside the domain.");
            found.staysAState = leaves.orElseThrow();
            measure(outside);
            drawConclusions();
            return;
        }
        Optional<Kossakowski> kossakowski = found.compute(
                "The Kossakowski matrix is too large, so the windows of CP violation are those of the rates as written.",
                () -> {
                    Kossakowski matrix = new Kossakowski(model, effort.budget());
                    found.cpViolations = matrix.violations();
                    return matrix;
                });
        if (found.cpViolations.isEmpty()) {
            found.kossakowskiIsPositive();
            return;
        }
        List<Interval> negative = kossakowski
                .flatMap(matrix -> found.compute(NOT_ALL_EXAMINED, () -> matrix.whollyNegative(found.cpViolations)))
                .orElse(List.of());
        pDivisibility(negative);
        if (!found.pDivisible.held()) {
            if (!negative.isEmpty()) {
                found.attempt(NOT_ALL_EXAMINED, () -> whollyNegative(kossakowski.orElseThrow(), negative));
            }
            if (!hurried) {
                evolutions.ownState();
            }
            if (hurried || found.staysAState.status() == Verdict.Status.UNKNOWN) {
                found.staysAState = leaves.orElse(found.staysAState);
            }
        }
        evolutions.wholeMap();
        measure(outside);
        if (!found.pDivisible.held()) {
            drawConclusions();
        }
    }

    /**
     * Where ρ cannot be followed, its first derivative gives an estimate. The part of a Redfield equation that is not
     * completely positive turns with the gap between the two states, whereas a negative rate may act to the end.
     */
    private void measure(Optional<Witness> outside) {
        evolutions.measure();
        if (found.ofState != null && outside.isPresent()) {
            List<Ket> pair = outside.get().states();
            Matrix hamiltonian = model.hamiltonian().at(justAfterTheStart());
            double energy = pair.get(0).dot(hamiltonian.times(pair.get(0))).re();
            double gap = Math.sqrt(new KetBuffer(model.dimension())
                    .set(hamiltonian.times(pair.get(1)))
                    .add(-energy, 0, pair.get(1))
                    .normSquared());
            found.ofState.startsFalling(outside.get().value(), found.fromBaths ? 1 / gap : Double.POSITIVE_INFINITY);
        }
    }

    /** Where no rate is positive, almost every state is outside the domain, whatever the search finds. */
    private void pDivisibility(List<Interval> negative) {
        List<Interval> violations = new ArrayList<>();
        Optional<ViolationScan> scan = found.compute(
                "The space is too large to search for states outside the positivity domain.",
                () -> new ViolationScan(model, effort.thorough(), effort.budget()));
        found.searched = scan.isPresent()
                && found.attempt(
                        "The search for states outside the positivity domain was cut short, so windows may be missing.",
                        () -> scan.get().collect(found.cpViolations, violations));
        Witness witness = scan.flatMap(ViolationScan::witness).orElse(null);
        found.pViolations = windows.union(violations, negative);
        if (witness != null) {
            double time = witness.time() <= justAfterTheStart() ? model.start() : witness.time();
            found.pViolations = found.pViolations.isEmpty() ? List.of(new Interval(time, time)) : found.pViolations;
            found.pDivisible = Verdict.fails(
                    time,
                    witness.states(),
                    witness.value(),
                    "A state was found for which W has a negative eigenvalue.");
        } else if (!negative.isEmpty()) {
            found.pDivisible =
                    Verdict.fails(evolutions.probes(negative.get(0))[0], "One rate is negative and none is positive.");

        } else if (found.searched && swapCertificate()) {
            found.everyStateIsInTheDomain(
                    "A matrix inequality on two copies of the system shows that W is never negative.");
        } else {
            found.pDivisible = Verdict.unknown(
                    found.searched
                            ? "No state outside the domain was found, which is not a proof."
                            : "The model is too large to search in full for a state outside the domain.");
        }
    }

    private boolean swapCertificate() {
        double[] times = new Windows(model.timeline(), 128, 0).samples(found.cpViolations);
        return found.compute(
                        "The proof of P-divisibility was too costly to finish.",
                        () -> SwapCertificate.holds(model, times, effort.budget()))
                .orElse(false);
    }

    /** A pure state is a mixture of nothing but itself. */
    private Optional<Witness> outsideAtTheStart() {
        List<InitialState.Component> parts = model.initial().components();
        if (parts.size() > 1 || !model.timeline().hasNegativeRate(0) || Domain.cost(model) > effort.work()) {
            return Optional.empty();
        }
        Ket psi = parts.get(0).ket();
        KetBuffer phi = new KetBuffer(model.dimension());
        double margin = new Domain(model).lowest(justAfterTheStart(), psi, phi);
        if (margin >= -100 * found.tolerance) {
            return Optional.empty();
        }
        found.initialCoverage =
                Verdict.fails(model.start(), List.of(psi), margin, "The pure initial state is outside the domain.");
        return Optional.of(new Witness(model.start(), List.of(psi, phi.copy()), margin));
    }

    /** Whether ⟨φ|ρ|φ⟩, which starts to fall at this rate, gets past the tolerance before anything can turn it. */
    private boolean isDeep(Witness outside) {
        double fastest = model.timeline().normBound(Models.equation(model).hamiltonian()) + 1e11 * found.tolerance;
        return -outside.value() > 100 * DensityFlow.EIGENVALUE * fastest;
    }

    private static Verdict leavesAtOnce(Witness outside) {
        return Verdict.fails(
                outside.time(),
                outside.states().subList(1, 2),
                outside.value(),
                "The density matrix has a zero eigenvalue at the start, which falls at once.");
    }

    private void whollyNegative(Kossakowski kossakowski, List<Interval> times) {
        double time = evolutions.probes(times.get(0))[0];
        found.convexCoverage = Verdict.fails(
                time,
                "No rate is positive, so the domain holds only common eigenvectors of the jump operators. Their"
                        + " mixtures have no volume, and the image of all states has.");
        List<Kossakowski.Loss> losses = kossakowski.losses(time);
        if (!losses.isEmpty() && new NegativeChannels(losses, found.tolerance, effort.budget()).excludeEveryBasis()) {
            found.orthonormalBasis = Verdict.fails(
                    time, "No rate is positive, and the jump operators have no common orthonormal eigenvectors.");
        }
        evolutions.againstNegativeChannels(kossakowski, times);
    }

    private void drawConclusions() {
        found.initialCoverage =
                found.staysAState.failed() ? found.initialCoverage.and(found.staysAState) : found.initialCoverage;
        found.decideByCoverage();
        for (Verdict consequence : List.of(found.initialCoverage, found.positive)) {
            if (consequence.failed() && !found.pDivisible.failed()) {
                double time = consequence.time().orElseThrow();
                found.pViolations = List.of(new Interval(time, time));
                found.pDivisible = Verdict.fails(time, "It has failed by then. " + consequence.explanation());
            }
        }
        if (found.searched && found.pViolations.isEmpty() && !found.initialCoverage.failed()) {
            found.reason = "If the search is right, every state has a positive unraveling.";
        }
        if (!effort.thorough()) {
            return;
        }
        if (found.initialCoverage.failed()) {
            found.convexCoverage = ofTheInitialState(found.initialCoverage).and(found.convexCoverage);
        } else {
            evolutions.coveredByEigenvectors();
        }
        if (found.staysAState.failed()) {
            found.positive = found.positive.and(ofTheInitialState(found.staysAState));
        }
        for (Verdict other : List.of(found.positive, found.pDivisible)) {
            // The map is the identity at the start, so a state outside the domain then is not covered.
            if (other.failed() && (other.equals(found.positive) || other.time().orElseThrow() <= justAfterTheStart())) {
                found.convexCoverage = found.convexCoverage.and(other);
            }
        }
        if (found.positive.failed() && !found.completelyPositive.failed()) {
            found.completelyPositive =
                    Verdict.fails(found.positive.time().orElseThrow(), "The map is not even positive.");
        }
        if (!found.orthonormalBasis.failed()) {
            found.attempt(
                    "The search for a basis in the positivity domain was too costly.",
                    () -> new BasisSearch(model, effort.budget())
                            .throughout(windows.samples(found.cpViolations))
                            .ifPresent(basis -> found.orthonormalBasis =
                                    Verdict.holds(basis, "A basis in the domain was found at every time.")));
        }
    }

    /** The same failure, with the kets of the model's initial state as its witness. */
    private Verdict ofTheInitialState(Verdict failure) {
        return Verdict.fails(
                failure.time().orElseThrow(),
                model.initial().components().stream()
                        .map(InitialState.Component::ket)
                        .toList(),
                failure.value().orElse(Double.NaN),
                "It fails for the model's own initial state. " + failure.explanation());
    }

    private double justAfterTheStart() {
        return model.timeline().inside(0, model.start());
    }
}
