package unravel.positivity;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import unravel.numerics.Figures;

/**
 * How far a matrix of trace 1 falls below zero, and for how long. An eigenvalue −x is a probability that is wrong by at
 * least x, and so is the sum of the negative eigenvalues.
 */
final class Negativity {
    /** An eigenvalue beyond this always matters: it is the largest error bar of a probability from 10,000 trajectories. */
    private static final double LARGE = 5e-3;

    /** So does a sum of many small ones that would stand out from that noise. */
    private static final double LARGE_SUM = 4 * LARGE;

    /** An eigenvalue beyond this matters if it does not pass. */
    private static final double LASTING = 1e-3;

    /** An eigenvalue has gone when it is within this part of its depth. */
    private static final double GONE = 0.01;

    private final double from;
    private final double end;
    private final double noise;
    private double lowest;
    private double deepestAt;
    private double sum;
    private double latest;
    private double followed;
    private double recovered = Double.NaN;

    /** The rate at which an eigenvalue starts to fall, and the time after which something turns it. */
    private double slope;

    private double turning = Double.POSITIVE_INFINITY;

    /** The matrix turns negative at {@code from}, by more than {@code noise}. The model's span runs to {@code end}. */
    Negativity(double from, double end, double noise) {
        this.from = from;
        this.end = end;
        this.noise = noise;
        this.lowest = -noise;
        this.deepestAt = from;
        this.followed = from;
    }

    /** Takes the rising eigenvalues at a later time, and returns whether any more are of use. */
    boolean add(double time, double... eigenvalues) {
        sum = Math.max(
                sum, -Arrays.stream(eigenvalues).filter(value -> value < 0).sum());
        latest = eigenvalues[0];
        followed = time;
        if (latest < lowest) {
            lowest = latest;
            deepestAt = time;
        }
        if (latest < Math.min(-noise / 2, GONE * lowest)) {
            recovered = Double.NaN;
        } else if (!hasRecovered()) {
            recovered = time;
        }
        return lowest > -1;
    }

    /** For a matrix that cannot be followed far: it falls at this rate at first, for about this long. */
    void startsFalling(double rate, double duration) {
        slope = Math.abs(rate);
        turning = duration;
    }

    /** Records that the rest of the span cannot make the matrix negative again. */
    void staysPositive() {
        followed = end;
    }

    boolean hasRecovered() {
        return !Double.isNaN(recovered);
    }

    boolean isLarge() {
        return Math.max(-lowest, feared()) > LARGE || sum > LARGE_SUM;
    }

    boolean matters() {
        return isLarge() || (followed >= end && latest < Math.min(-LASTING, lowest / 2));
    }

    /** What the matrix does, as in "has an eigenvalue of -0.0006 near t = 1, which is gone again by t = 3". */
    String describe() {
        if (isCutShort() && slope > 0 && (followed == from || turning < end - from)) {
            return "gets an eigenvalue that falls at the rate " + Figures.rough(slope) + " and "
                    + (turning < end - from
                            ? "should turn after a time of about " + Figures.rough(turning) + ", near "
                            : "could by t = " + Figures.brief(end) + " reach ")
                    + Figures.rough(-feared()) + " (an estimate: it is too costly to follow)";
        }
        String size = "has an eigenvalue of " + Figures.rough(lowest) + " near t = " + time(deepestAt)
                + (sum > -2 * lowest ? " (the negative ones add up to " + Figures.rough(-sum) + ")" : "");
        String course = hasRecovered()
                ? "is gone again by t = " + time(recovered)
                : deepestAt == followed
                        ? "is still falling there"
                        : "is " + (latest < lowest / 2 ? "still " : "down to ") + Figures.rough(latest) + " at t = "
                                + time(followed);
        String limit = hasRecovered()
                ? " (it was followed to t = " + time(followed) + ")"
                : ", the last time that was followed";
        return size + ", which " + course + (followed < end ? limit : "");
    }

    /** Whether the eigenvalue was still falling when the work ran out. */
    private boolean isCutShort() {
        return followed < end && deepestAt == followed && lowest > -1;
    }

    /** Where such a fall could end. */
    private double feared() {
        double rate = followed > from ? -lowest / (followed - from) : slope;
        return isCutShort() ? Math.max(-lowest, rate * Math.min(turning, end - from)) : 0;
    }

    /** To two digits of the time since the start of the fall, or of the time itself if that is finer. */
    private String time(double time) {
        double scale = Math.min(Math.abs(time), time - from);
        if (time >= end || !(scale > 0)) {
            return Figures.brief(time);
        }
        return Figures.brief(BigDecimal.valueOf(time)
                .setScale(1 - (int) Math.floor(Math.log10(scale)), RoundingMode.HALF_UP)
                .doubleValue());
    }
}
