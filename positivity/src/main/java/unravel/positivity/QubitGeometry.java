package unravel.positivity;

import java.util.List;
import java.util.Optional;

/**
 * A qubit's dynamics in the Bloch ball, at any time of the model's span. The 4 × 4 arrays are fresh copies, and act on
 * X = (1, x, y, z). Safe for any number of threads. Users do not implement it.
 */
public interface QubitGeometry {
    /** The symmetric F with w = XᵀFX on the sphere. The positivity domain is w ≥ 0. */
    double[][] rateForm(double time);

    /** The symmetric F for which the convex hull of the domain is the part of the ball with XᵀFX ≥ 0. */
    double[][] hullForm(double time);

    /** The fraction of the sphere's area that the domain takes, to about 1e-3. */
    double share(double time);

    /** The map Λₜ as the M with X(t) = M·X(t₀), or nothing if it was too costly to integrate that far. */
    Optional<double[][]> map(double time);

    /** The unit vector n about which the dynamics is phase covariant, if there is one. */
    Optional<double[]> axis();

    /** The heights n·r, rising, of the pure states that are not viable at this time. Empty if there is no axis. */
    List<Interval> forbidden(double time);
}
