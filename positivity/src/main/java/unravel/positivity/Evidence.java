package unravel.positivity;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import unravel.api.Model;
import unravel.api.analysis.Findings.Existence;
import unravel.api.equation.Environment;
import unravel.api.equation.Models;
import unravel.positivity.scan.Budget;

/** What the analysers have established so far. An {@link Analysis} takes it over, after which nothing changes it. */
final class Evidence {
    private static final Verdict OPEN = Verdict.unknown("No certificate was found either way.");

    final Set<String> skipped = new LinkedHashSet<>();

    /** What the model's baths say of the equation that was derived from them. */
    final List<String> doubts;

    /** Whether baths are the only source of negative rates. */
    final boolean fromBaths;

    final boolean negativeRate;
    final double tolerance;
    List<Interval> cpViolations = List.of();
    List<Interval> pViolations = List.of();
    Verdict pDivisible = OPEN;
    Verdict positive = OPEN;
    Verdict completelyPositive = OPEN;
    Verdict orthonormalBasis = OPEN;
    Verdict convexCoverage = OPEN;
    Verdict initialCoverage = OPEN;

    /** Whether the model's own ρ(t) stays positive. */
    Verdict staysAState = OPEN;

    /** How negative the model's own ρ(t) gets, if it does. */
    @Nullable
    Negativity ofState;

    /** Likewise for the Choi state, or for the worst initial state of a qubit whose map is not positive. */
    @Nullable
    Negativity ofMap;

    boolean ofMapIsOfStates;

    /** Whether the search for states outside the domain ran to its end. */
    boolean searched;

    Existence existence = Existence.UNKNOWN;
    String reason = "";

    @Nullable
    List<Interval> viableStates;

    @Nullable
    QubitGeometry qubit;

    Evidence(Model model) {
        doubts = Models.environment(model).map(Environment::warnings).orElse(List.of());
        fromBaths = Models.environment(model).isPresent()
                && !Models.uncoupled(model).timeline().hasNegativeRate();
        negativeRate = model.timeline().hasNegativeRate();
        tolerance = model.timeline().rateNoise();
    }

    /** Records all that follows when every state is in the positivity domain at every time. */
    void everyStateIsInTheDomain(String why) {
        pDivisible = Verdict.holds(why);
        positive = Verdict.holds("A P-divisible map is positive.");
        staysAState = positive;
        orthonormalBasis = Verdict.holds("The domain holds every state, and so every basis.");
        convexCoverage = Verdict.holds("The domain holds every state.");
        initialCoverage = convexCoverage;
        decide(Existence.EXISTS, "Every state has a positive unraveling, because W is never negative.");
    }

    /** Records all that follows from CP-divisibility. */
    void kossakowskiIsPositive() {
        String why = negativeRate ? "The Kossakowski matrix is never negative." : "No rate is negative.";
        everyStateIsInTheDomain(why);
        completelyPositive = Verdict.holds(why);
        reason = "Every state has a positive unraveling.";
    }

    /** Trajectories with positive rates stay in the domain, and ρ(t) is their mixture. */
    void decideByCoverage() {
        if (initialCoverage.failed()) {
            decide(
                    Existence.IMPOSSIBLE,
                    "The evolved state" + initialCoverage.when()
                            + " is not a mixture of states whose jump rates can all be positive.");
        } else {
            reason = "Nothing was found that rules a positive unraveling out, and nothing that proves one.";
        }
    }

    /** The result of some work, or nothing if it ran out of its budget, which the note then tells the user. */
    <T> Optional<T> compute(String note, Supplier<T> work) {
        try {
            return Optional.of(work.get());
        } catch (Budget.Exhausted spent) {
            skip(note);
            return Optional.empty();
        }
    }

    /** Likewise for work that records its own findings. Returns whether it came to its end. */
    boolean attempt(String note, Runnable work) {
        return compute(note, () -> {
                    work.run();
                    return true;
                })
                .isPresent();
    }

    void skip(String note) {
        skipped.add(note);
    }

    void decide(Existence answer, String why) {
        existence = answer;
        reason = why;
    }

    Divisibility divisibility() {
        return cpViolations.isEmpty() ? Divisibility.CP : pViolations.isEmpty() ? Divisibility.P : Divisibility.NON_P;
    }
}
