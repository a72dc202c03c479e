package unravel.api.numerics;

/**
 * Keeps an adaptive integration from creeping through noise, such as that of a coefficient in single precision. Noise adds
 * an error in proportion to a step's length, so no step meets a tolerance below it. Among many short steps a much longer
 * one is tried now and then: on a smooth equation its error is enormous, and in noise only in proportion. The tolerance is
 * then raised to the noise, whose real effect is smaller still, since it averages out.
 */
public final class NoiseWatch {
    /** How many times longer a probing step is. */
    public static final double STRETCH = 16;

    private static final int STEPS_BETWEEN_PROBES = 200;
    private static final double SHORT = 1e-4;
    private static final double HOPELESS = 1e-6;
    private static final double LOUDEST = 1e-3;

    /** A kink can look like noise to one probe, but hardly to this many in a row. */
    private static final int CONFIRMING = 4;

    private static final int PATIENCE = 50;

    private double tolerance;
    private int steps;
    private int noisy;

    public NoiseWatch(double tolerance) {
        this.tolerance = tolerance;
    }

    /** The tolerance that was asked for, or that which the noise allows. */
    public double tolerance() {
        return tolerance;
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
        double excess = error / DormandPrince.allowance(tolerance, fraction / STRETCH);
        noisy = excess > 0.1 && excess < 8 * STRETCH ? noisy + 1 : 0;
        double noise = error / fraction;
        if (noisy >= CONFIRMING && noise <= LOUDEST) {
            tolerance = Math.max(tolerance, 8 * noise);
            noisy = 0;
        }
        return noisy < PATIENCE || fraction > STRETCH * HOPELESS;
    }
}
