package unravel.numerics.step;

/**
 * How closely to integrate.
 *
 * @param tolerance the relative error of a state that all steps of the time span may add up to
 * @param maxStep the longest step, in the model's unit of time
 */
public record Accuracy(double tolerance, double maxStep) {
    public static final Accuracy DEFAULT = new Accuracy(1e-6, Double.POSITIVE_INFINITY);
}
