package unravel.positivity;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.api.Model;
import unravel.api.analysis.Findings.Existence;

/** What the analysers have established so far. An {@link Analysis} takes it over, after which nothing changes it. */
final class Evidence {
    private static final Verdict OPEN = Verdict.unknown("No certificate was found either way.");

    final List<String> skipped = new ArrayList<>();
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

    Existence existence = Existence.UNKNOWN;
    String reason = "";
    @Nullable List<Interval> viableStates;
    @Nullable QubitGeometry qubit;

    Evidence(Model model) {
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
        decide(Existence.EXISTS, "The dynamics is P-divisible, so every state has a positive unraveling.");
    }

    void decide(Existence answer, String why) {
        existence = answer;
        reason = why;
    }

    Divisibility divisibility() {
        return cpViolations.isEmpty() ? Divisibility.CP : pViolations.isEmpty() ? Divisibility.P : Divisibility.NON_P;
    }
}
