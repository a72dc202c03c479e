package unravel.positivity;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import unravel.api.Ket;
import unravel.numerics.Figures;
import unravel.positivity.search.Witness;

/** Whether one statement is true over the whole time span, with the evidence. Immutable. */
public final class Verdict {
    /** {@code HOLDS} and {@code FAILS} rest on a certificate. */
    public enum Status {
        HOLDS,
        FAILS,
        UNKNOWN;

        /** {@code holds}, {@code fails} or {@code unknown}. */
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private static final Witness NONE = new Witness(Double.NaN, List.of(), Double.NaN);

    private final Status status;
    private final Witness found;
    private final String explanation;

    private Verdict(Status status, Witness found, String explanation) {
        this.status = status;
        this.found = found;
        this.explanation = explanation;
    }

    static Verdict holds(String explanation) {
        return holds(NONE, explanation);
    }

    static Verdict holds(Witness witness, String explanation) {
        return new Verdict(Status.HOLDS, witness, explanation);
    }

    static Verdict fails(Witness witness, String explanation) {
        return new Verdict(Status.FAILS, witness, explanation);
    }

    static Verdict fails(double time, List<Ket> witness, double value, String explanation) {
        return fails(new Witness(time, witness, value), explanation);
    }

    /** A failure that an argument proves, without a witness. */
    static Verdict fails(double time, String explanation) {
        return fails(time, List.of(), Double.NaN, explanation);
    }

    static Verdict unknown(String explanation) {
        return new Verdict(Status.UNKNOWN, NONE, explanation);
    }

    public Status status() {
        return status;
    }

    /** The time at which the witness applies. For a failure it is the first that was found. */
    public OptionalDouble time() {
        return Double.isNaN(found.time()) ? OptionalDouble.empty() : OptionalDouble.of(found.time());
    }

    /**
     * The unit vectors that prove it. The method of {@link Analysis} that gave this verdict says what they are.
     * Above two levels, a failure that an argument about the operators proves may have none.
     */
    public List<Ket> witness() {
        return List.copyOf(found.states());
    }

    /** The number that the witness attains: a rate or an eigenvalue, negative for a failure. */
    public OptionalDouble value() {
        return Double.isNaN(found.value()) ? OptionalDouble.empty() : OptionalDouble.of(found.value());
    }

    /** The evidence, as a sentence. */
    public String explanation() {
        return explanation;
    }

    /** The verdict on both statements together: the earlier failure, or else what is unknown, or else this. */
    Verdict and(Verdict other) {
        if (failed()) {
            return other.failed() && other.found.time() < found.time() ? other : this;
        }
        return other.failed() || (held() && !other.held()) ? other : this;
    }

    boolean held() {
        return status == Status.HOLDS;
    }

    boolean failed() {
        return status == Status.FAILS;
    }

    /** " at t = 1.5", or nothing. */
    String when() {
        return time().isEmpty() ? "" : " at t = " + Figures.brief(found.time());
    }

    @Override
    public String toString() {
        return status.label() + ": " + explanation;
    }
}
