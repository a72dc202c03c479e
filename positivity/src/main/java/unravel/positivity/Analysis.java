package unravel.positivity;

import java.util.List;
import java.util.Optional;
import unravel.api.analysis.Findings.Existence;

/** What {@link Positivity#analyse} found. Immutable. Λₜ is the map from the model's first time to t. */
public final class Analysis {
    private final Evidence evidence;

    Analysis(Evidence evidence) {
        this.evidence = evidence;
    }

    public Divisibility divisibility() {
        return evidence.divisibility();
    }

    /** False where {@link #divisibility} rests on a search that found nothing. */
    public boolean proved() {
        return evidence.pDivisible.status() != Verdict.Status.UNKNOWN;
    }

    /** The times at which the Kossakowski matrix has a negative eigenvalue. */
    public List<Interval> cpViolations() {
        return List.copyOf(evidence.cpViolations);
    }

    /** The times at which some state is outside the positivity domain. Above two levels, those that a search found. */
    public List<Interval> pViolations() {
        return List.copyOf(evidence.pViolations);
    }

    /** Whether W ≥ 0 for every state. The witness of a failure is ψ and φ ⊥ ψ with Σ γₐ|⟨φ|Lₐ|ψ⟩|² &lt; 0. */
    public Verdict pDivisible() {
        return evidence.pDivisible;
    }

    /** Whether Λₜ sends states to states. The witness of a failure is an initial ψ whose image is not positive. */
    public Verdict positive() {
        return evidence.positive;
    }

    /**
     * Whether Λₜ is completely positive. The witness of a failure is a vector of d² amplitudes, the system's index
     * first, on which the Choi state (Λₜ ⊗ 1)[Σ|jj⟩⟨ll|]/d is negative.
     */
    public Verdict completelyPositive() {
        return evidence.completelyPositive;
    }

    /**
     * Condition 1: whether the domain always holds an orthonormal basis. If it does and the domain is not always
     * everything, the witness is such a basis at the verdict's time. For a qubit the witness of a failure is the centre
     * of an open hemisphere that holds the whole domain.
     */
    public Verdict orthonormalBasis() {
        return evidence.orthonormalBasis;
    }

    /**
     * Condition 2: whether Λₜ[ρ] is a mixture of states of the domain for every ρ. The witness of a failure is an initial
     * state for which it is not. For a qubit a second ket φ follows, such that ⟨φ|Λₜ[ρ]|φ⟩ exceeds |⟨φ|ψ⟩|² for every ψ in
     * the domain.
     */
    public Verdict convexCoverage() {
        return evidence.convexCoverage;
    }

    /** Condition 2 for the model's own ρ(t). For a qubit the witness of a failure is the φ of {@link #convexCoverage}. */
    public Verdict initialCoverage() {
        return evidence.initialCoverage;
    }

    /** Whether the model's own initial state has an unraveling whose rates are never negative. */
    public Existence positiveUnraveling() {
        return evidence.existence;
    }

    /** Why it has or has not, as a sentence. */
    public String reason() {
        return evidence.reason;
    }

    /**
     * For a phase-covariant qubit, the pure initial states that have a positive unraveling, as ranges of their height
     * along {@link QubitGeometry#axis}.
     */
    public Optional<List<Interval>> viableStates() {
        return Optional.ofNullable(evidence.viableStates).map(List::copyOf);
    }

    /** The picture in the Bloch ball, if the model has two levels. */
    public Optional<QubitGeometry> qubit() {
        return Optional.ofNullable(evidence.qubit);
    }

    /** A rate above minus this counts as not negative. */
    public double tolerance() {
        return evidence.tolerance;
    }

    /** What was left out or cut short to bound the work, a sentence each. */
    public List<String> skipped() {
        return List.copyOf(evidence.skipped);
    }

    /** What a user should know whatever the strategy, such as that ρ(t) leaves the set of states by enough to matter. */
    public List<String> warnings() {
        return new Trust(evidence).warnings();
    }

    /** The size and the duration of a failure of positivity that is too small for a warning. */
    public List<String> notes() {
        return new Trust(evidence).notes();
    }

    /** Whether the equation can be trusted, in plain words and with the warnings and notes. */
    public String trust() {
        return new Trust(evidence).answer();
    }

    /** The findings in one line. */
    public String summary() {
        return Conclusions.summary(evidence);
    }

    /** The findings and what to do about them, in a few sentences. */
    public String conclusion() {
        return Conclusions.conclusion(evidence);
    }

    /** The ids of the strategies to run next, the best first. There is at least one, and none needs an option. */
    public List<String> strategies() {
        return Conclusions.strategies(evidence);
    }

    @Override
    public String toString() {
        return summary();
    }
}
