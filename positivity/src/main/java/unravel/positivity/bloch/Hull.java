package unravel.positivity.bloch;

import java.util.List;
import unravel.numerics.Bisection;

/**
 * The convex hull of a qubit's positivity domain {w ≥ 0}, in closed form.
 *
 * <p>Every f = w − μ(1 − |r|²) equals w on the sphere. For very negative μ the region f ≥ 0 is convex, and holds the
 * domain. It stays so while μ rises, until the quadric first becomes a cone with its vertex outside the ball. The sign
 * of f is constant along each line through that vertex, so a point with f ≥ 0 lies on a chord with both ends in the
 * domain. The hull is therefore the part of the ball with f ≥ 0 for that μ.
 */
public final class Hull {
    /** What the error of the integrated map can add to f, relative to the size of w. */
    private static final double SLACK = 1e-9;

    private final Quadric rate;
    private final Quadric.Axes axes;
    private final double highest;
    private final double slack;

    /** μ plus the largest eigenvalue of w's matrix. */
    private final double delta;

    private final Quadric cone;

    /** The hull of w ≥ −noise, for a w without a constant term. */
    public Hull(Quadric w, double noise) {
        rate = new Quadric(w.half().plusIdentity(noise), 0);
        axes = new Quadric.Axes(rate.half());
        highest = rate.highest();
        slack = SLACK * w.half().size() - noise;
        delta = firstCone();
        double mu = delta - axes.values[2];
        cone = highest < 0
                ? new Quadric(Affine.ZERO, highest)
                : new Quadric(rate.half().plusIdentity(mu), -mu);
    }

    /** The f of the hull. */
    public Quadric form() {
        return cone;
    }

    /** A rate that is below −noise exactly when this point of the ball is outside the hull. */
    public double margin(Vector point) {
        return cone.at(point) + slack;
    }

    /** A direction that is in the domain together with its opposite, if any is: that of the vertex. */
    public Vector bestAxis() {
        double[] g = axes.g;
        Vector vertex = axes.combined(delta * g[0] / (delta - gap(0)), delta * g[1] / (delta - gap(1)), g[2]);
        Vector best = axes.vectors[2];
        for (Vector other : List.of(
                axes.vectors[1], vertex.unit(), axes.combined(0, g[2], -g[1]).unit())) {
            best = pairRate(other) > pairRate(best) ? other : best;
        }
        return best;
    }

    /** For a point p outside the hull, a unit n with n·p &gt; n·r for every r of the domain. */
    public Vector separating(Vector point) {
        double depth = Quadric.BALL.at(point);
        // The normal of the one quadric of the family that passes through p.
        return depth <= 0
                ? point.unit()
                : rate.half()
                        .apply(point)
                        .times(-depth)
                        .plus(-rate.at(point), point)
                        .unit();
    }

    public boolean isEmpty() {
        return highest < 0;
    }

    private double pairRate(Vector r) {
        return Math.min(rate.at(r), rate.at(r.times(-1)));
    }

    /** The quadric is singular at δ = 0 if g₂ = 0, at the roots of {@link #schur}, and at the first gap if g₁ = 0. */
    private double firstCone() {
        double end = gap(1);
        if (!(end > 0) || axes.g[2] == 0) {
            return 0;
        }
        // The slope of schur is moment(2) − 1, which is convex: so schur rises, may fall, and rises again.
        double flattest = Bisection.firstTrue(d -> moment(d, 3) < 0, 0, end);
        double peak = Bisection.firstTrue(d -> moment(d, 2) < 1, 0, flattest);
        boolean early = peak < end && schur(peak) >= 0;
        return Bisection.firstTrue(d -> schur(d) >= 0, early ? 0 : peak, early ? peak : end);
    }

    /** The value of f where its gradient vanishes. */
    private double schur(double d) {
        return axes.values[2] - d - moment(d, 1);
    }

    private double moment(double d, int power) {
        double sum = 0;
        for (int k = 0; k < 3; k++) {
            double distance = d - gap(k);
            double ratio = axes.g[k] == 0 ? 0 : axes.g[k] / distance;
            sum += ratio == 0 ? 0 : ratio * (power == 1 ? axes.g[k] : power == 2 ? ratio : ratio / distance);
        }
        return sum;
    }

    private double gap(int k) {
        return axes.values[2] - axes.values[k];
    }
}
