package unravel.numerics.step;

/**
 * Chooses the lengths of adaptive steps of order 8, and shares the tolerance among them.
 *
 * <p>It also keeps them from creeping through noise, such as that of a coefficient in single precision. Noise adds
 * an error in proportion to a step's length, so no step meets a tolerance below it. Among many short steps a much longer
 * one is tried now and then: on a smooth equation its error is enormous, and in noise only in proportion. The tolerance is
 * then raised to the noise, whose real effect is smaller still, since it averages out.
 */
public final class StepControl {
    /** How many times longer a probing step is. */
    public static final double STRETCH = 16;

    private static final int STEPS_BETWEEN_PROBES = 200;
    private static final double SHORT = 1e-4;
    private static final double HOPELESS = 1e-6;
    private static final double LOUDEST = 1e-3;

    /** A kink can look like noise to one probe, but hardly to this many in a row. */
    private static final int CONFIRMING = 4;

    private static final int PATIENCE = 50;

    /** The part of the reserve that one step may take. Once a tenth is left, that shrinks with what remains. */
    private static final double LARGEST_LOAN = 1e-5;

    private double tolerance;
    private double reserve = 1;
    private double excess;
    private int steps;
    private int noisy;

    public StepControl(double tolerance) {
        this.tolerance = tolerance;
    }

    /**
     * The error that a step may make: its share of the tolerance, but no less than rounding. A step across a kink could not
     * meet its share, so a short one may draw on a reserve. That is as large as the tolerance, however many steps there are.
     */
    public double allowance(double fraction) {
        double loan = Math.min(LARGEST_LOAN, 10 * LARGEST_LOAN * reserve);
        return Math.max(tolerance * Math.max(fraction, loan), 1e-15);
    }

    /** Whether a step with this error, and this share of the span, is kept. */
    public boolean accepts(double error, double fraction) {
        boolean kept = error / allowance(fraction) <= 1;
        double beyond = error / tolerance - fraction;
        excess = kept && beyond > excess ? beyond : excess;
        return kept;
    }

    /** The length to try after a step, whether it is kept or not. One that a stop cut short says nothing against a longer one. */
    double next(double error, double fraction, double length, double proposal, boolean cutShort) {
        double ratio = error / allowance(fraction);
        double factor = 0.85 / Math.sqrt(Math.sqrt(Math.sqrt(ratio)));
        double next = length * (factor > 6 ? 6 : factor >= 0.2 ? factor : 0.2);
        return ratio <= 1 && cutShort ? Math.max(next, proposal) : next;
    }

    /** Takes from the reserve the most that a step has erred beyond its share since the last call. */
    public void settle() {
        reserve = Math.max(0, reserve - excess);
        excess = 0;
    }

    /** Counts the tiny steps of one integration. The count turns negative when it is clear that they lead nowhere. */
    public static int crawling(int soFar, double fractionOfSpan) {
        if (fractionOfSpan >= 1e-8) {
            return soFar;
        }
        return soFar < 20_000 && fractionOfSpan > 1e-30 ? soFar + 1 : -1;
    }

    /** Counts a step of this share of the span, and says whether to {@linkplain #probe probe} before it. */
    public boolean wantsProbe(double fraction) {
        return fraction < SHORT && ++steps % STEPS_BETWEEN_PROBES == 0;
    }

    /**
     * Takes the relative error of a step that was {@link #STRETCH} times as long as proposed, and is to be thrown away.
     *
     * @return false if the noise is too loud to go on
     */
    public boolean probe(double error, double fraction) {
        double ratio = error / allowance(fraction / STRETCH);
        noisy = ratio > 0.1 && ratio < 8 * STRETCH ? noisy + 1 : 0;
        double noise = error / fraction;
        if (noisy >= CONFIRMING && noise <= LOUDEST) {
            tolerance = Math.max(tolerance, 8 * noise);
            noisy = 0;
        }
        return noisy < PATIENCE || fraction > STRETCH * HOPELESS;
    }
}
