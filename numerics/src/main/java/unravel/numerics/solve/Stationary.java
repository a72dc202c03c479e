package unravel.numerics.solve;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import unravel.numerics.Figures;
import unravel.numerics.Tuning;
import unravel.numerics.dense.Columns;
import unravel.numerics.dense.Dense;

/**
 * The long-time average of e^{𝓛t}X and the integrals of what is left, with errors that cover the real ones.
 *
 * <p>A residual is no error bar: a slow mode multiplies it by its lifetime. So a random equation is solved first. If that
 * succeeds, 𝓛 has one steady state, and the size of the solution bounds the longest lifetime. If not, X is followed by
 * implicit steps, X ← σ(σ − 𝓛)⁻¹X, which keep whatever is conserved and lengthen until nothing moves but for rounding.
 *
 * <p>A method that cannot converge throws an {@link ArithmeticException}. One thread owns it.
 */
public final class Stationary {
    /** A random operator has about 1/d of any one mode. The chance that it has less than this share of that is as small. */
    private static final double FAINT = 1e-3;

    /** By how much an estimate from a random operator is raised. */
    private static final double CAUTION = 10;

    /** The first σ as a share of the damping, and the factor by which it falls where the steps gain little. */
    private static final double STRIDE = 1e-2;

    private static final int MOST_STRIDES = 60;

    /** A value, with a bound on the Frobenius norm of its error. */
    public record Estimate(Dense value, double error) {}

    private final Resolvent resolvent;
    private final double tolerance;
    private final int d;
    private final SplittableRandom random = new SplittableRandom(1);

    /** A bound on ‖𝓛⁻¹‖ for the trace 0; infinite if there is none. */
    private final double lifetime;

    private final boolean unique;
    private @Nullable Estimate only;

    /** {@code tolerance} is the error that it aims at, in the trace norm of a state. */
    public Stationary(Resolvent resolvent, double tolerance) {
        this.resolvent = resolvent;
        this.d = resolvent.dimension;
        this.tolerance = tolerance / Math.sqrt(d);
        double longest = 0;
        // In a small space the other bounds have little to spare, and solutions cost nothing.
        for (int k = 0; k < (d <= Tuning.TINY_SPACE ? 4 : 1) && Double.isFinite(longest); k++) {
            Dense x = new Dense(d, d);
            Resolvent.Task probe = new Resolvent.Task(0, 0, Operators.random(d, random), true, FAINT / d);
            boolean solved = resolvent.solve(probe, x, false) <= probe.target()
                    && resolvent.noise(x, true) <= 10 * probe.target();
            longest = solved ? Math.max(longest, CAUTION * d * Columns.norm(x)) : Double.POSITIVE_INFINITY;
        }
        this.lifetime = longest;
        this.unique = Double.isFinite(lifetime) || vanishes(relax(Operators.random(d, random), null, true));
    }

    private boolean vanishes(Estimate limit) {
        return Columns.norm(limit.value) <= Math.max(FAINT * FAINT / d, Math.min(limit.error, FAINT / d));
    }

    public boolean isUnique() {
        return unique;
    }

    /** The long-time average of e^{𝓛t}X, in a new matrix. */
    public Estimate average(Dense x, boolean hermitian) {
        if (!unique) {
            return relax(Operators.copy(x), null, hermitian);
        }
        Estimate state =
                only != null ? only : Double.isFinite(lifetime) ? steady() : relax(resolvent.guess(), null, true);
        only = state;
        double[] trace = Operators.trace(x);
        return new Estimate(
                new Dense(d, d).add(trace[0], trace[1], state.value), Math.hypot(trace[0], trace[1]) * state.error);
    }

    private Estimate steady() {
        Dense rho = resolvent.guess();
        // Where a step costs next to nothing, even the smallest populations get their digits.
        double target = resolvent.isDirect() ? 0 : Math.max(tolerance / lifetime, resolvent.noise(rho, true));
        double residual = resolvent.solve(new Resolvent.Task(0, 0, new Dense(d, d), true, target), rho, true);
        double error = lifetime * (residual + resolvent.noise(rho, true));
        return new Estimate(rho, (error > 2 * tolerance ? Math.min(error, measuredError(rho)) : error) + 4e-16);
    }

    /** What the residual does to ρ, under three different roundings. It is far below the bound where rounding spares the slow modes. */
    private double measuredError(Dense rho) {
        double error = 0;
        for (double factor : new double[] {1, Math.PI / 3, Math.E / 3}) {
            Dense residual = resolvent.image(rho, factor, true);
            double target = Math.max(tolerance / lifetime / 2, 1e-12 * Columns.norm(residual));
            Dense change = new Dense(d, d);
            double left = resolvent.solve(new Resolvent.Task(0, 0, residual, true, target), change, false);
            error = Math.max(error, CAUTION * Columns.norm(change) + lifetime * left);
        }
        return error + lifetime * resolvent.inexactness * Columns.norm(rho);
    }

    /** ∫₀^∞ e^{−iωt} e^{𝓛t}Y dt, for a Y whose {@link #average} is 0. {@code hermitian} says whether Y is. */
    public Dense integral(double omega, Dense y, boolean hermitian) {
        Dense x = new Dense(d, d);
        if (omega == 0 && !Double.isFinite(lifetime)) {
            return relax(x, y, hermitian).value;
        }
        // Near 0 a slow mode magnifies the residual more than it does the rest of Y.
        double slowest = Math.min(1, Math.max(Math.abs(omega), CAUTION * d / lifetime) / resolvent.damping);
        double target = Math.max(1e-14, tolerance * slowest) * Columns.norm(y);
        require(new Resolvent.Task(0, omega, y, hermitian && omega == 0, target), x);
        return x;
    }

    /** Solves, and returns a bound on the residual. */
    private double require(Resolvent.Task task, Dense x) {
        double residual = resolvent.solve(task, x, true);
        double size = Columns.norm(task.y());
        if (!(residual <= task.target() || (residual <= 10 * resolvent.floor(task, x) && residual <= 1e-4 * size))) {
            throw new ArithmeticException("after " + resolvent.steps() + " steps its residual is still "
                    + Figures.rough(residual / size) + " of what it was");
        }
        return residual;
    }

    /** Follows dX/dt = 𝓛X + Y by implicit steps until X stands still. It overwrites X. */
    private Estimate relax(Dense x, @Nullable Dense y, boolean hermitian) {
        double sigma = STRIDE * resolvent.damping;
        double error = 0;
        double first = Columns.norm(x);
        double before = Double.POSITIVE_INFINITY;

        for (int k = 0; k < MOST_STRIDES; k++) {
            Dense slope = resolvent.image(x, 1, hermitian);
            double speed = Columns.norm(Operators.withoutTrace(y == null ? slope : slope.add(1, 0, y)));
            double size = Math.max(Columns.norm(x), FAINT * first / d);
            double noise = resolvent.noise(x, hermitian) + 1e-17 * resolvent.damping * size;
            // A Y has an average of the size of its own error, which would drive X for ever.
            double still = y == null ? noise : noise + tolerance * Columns.norm(y) / 100;
            boolean slow = speed > before / 4;
            if (speed <= still || (slow && speed <= 100 * still)) {
                return new Estimate(x, error + CAUTION * speed / sigma);
            }
            sigma *= slow ? STRIDE : 1;
            before = speed;
            double target = Math.max(noise / 2, Math.min(speed / 100, tolerance * size * sigma / 100));
            Dense change = new Dense(d, d);
            double residual = require(new Resolvent.Task(sigma, 0, slope, hermitian, target), change);
            x.add(1, 0, change);
            // A step shrinks the trace norm of any error, which is at most √d times its Frobenius norm.
            error += Math.sqrt(d) * (residual + noise) / sigma;
        }
        throw new ArithmeticException("it is still changing after ever longer steps");
    }
}
