package unravel.core.engine.rank;

import java.util.Arrays;
import java.util.SplittableRandom;
import unravel.api.numerics.Dense;
import unravel.core.statistics.Probes;

/**
 * What one trial replica shows of a plan, for the whole time span. Its two variances are rough models, fitted to the
 * benchmarks: each is a sum over the steps, times the spread of the noisiest observable.
 *
 * @param used the most vectors that it held
 * @param complete whether it ran to the end; if not, its figures are extrapolated
 * @param growth the largest Σ|w|/tr ρ
 */
record Rehearsal(
        RankPlan plan, int used, boolean complete, double seconds, double timing, double thinning, double growth) {
    /** After this much work it may stop, once its rank has ceased to rise; and after the second amount anyway. */
    private static final double ENOUGH = 0.12;

    private static final double TOO_MUCH = 20;
    private static final int LEAST_STEPS = 8;

    /** At the plan's full rank, this Σ|w|/tr ρ says all there is to know. */
    private static final double FAILED = 3;

    private static final double LARGEST_GROWTH = 1e30;
    private static final double TIMING = 0.01;
    private static final double THINNING = 0.5;

    static Rehearsal of(Setup setup, RankPlan plan, SplittableRandom random, Effort effort) {
        Walk walk = new Walk(setup, plan, false, random, effort);
        int used = 0;
        int settled = 0;
        double timing = 0;
        double thinning = 0;
        double growth = 1;
        double spread = 0;
        for (int steps = 1; !walk.isOver(); steps++) {
            double start = walk.time();
            Kick.Outcome outcome = walk.step();
            Mixture state = walk.state();
            double trace = Math.max(Math.abs(state.trace()), Double.MIN_NORMAL);
            settled = state.rank() > 1.1 * used ? 0 : settled + 1;
            used = Math.max(used, state.rank());
            growth = Math.min(LARGEST_GROWTH, Math.max(growth, state.mass() / trace));
            timing += Math.pow(outcome.rate() * (walk.time() - start), 3);
            thinning += Math.min(LARGEST_GROWTH, outcome.variance() / trace / trace);
            spread = steps % 4 == 1 ? Math.max(spread, spread(setup, walk.time(), state, effort)) : spread;
            double spent = effort.meter().spent();
            boolean steady = settled >= 3 && setup.splitting().rates().isConstant();
            if ((growth > FAILED
                            && state.rank() >= plan.rank()
                            && plan.rank() < setup.model().dimension())
                    || (steps >= LEAST_STEPS && spent > (steady ? ENOUGH : TOO_MUCH))) {
                break;
            }
        }
        double rest = 1 / setup.progress(walk.time());
        double further = used < plan.rank() ? 1 : Math.min(LARGEST_GROWTH, Math.pow(growth, rest - 1));
        double scale = spread * rest * further * further;
        return new Rehearsal(
                plan,
                used,
                walk.isOver(),
                effort.meter().spent() * rest,
                TIMING * timing * scale * growth * growth,
                THINNING * thinning * scale,
                growth * further);
    }

    /** The largest ⟨O†O⟩ − |⟨O⟩|² in the state Σ|wₖ||vₖ⟩⟨vₖ|, over the square of O's norm. */
    private static double spread(Setup setup, double time, Mixture state, Effort effort) {
        double[] weights = Columns.times(1 / state.mass(), state.weights());
        Arrays.setAll(weights, k -> Math.abs(weights[k]));
        double largest = setup.probes().observables().isEmpty() ? 1 : 0;
        for (Probes.Probe probe : setup.probes().observables()) {
            Dense image = Operators.apply(probe.operator(), time, state.vectors(), effort);
            double re = Columns.dot(weights, Columns.overlaps(state.vectors(), image));
            double im = Columns.dot(weights, Columns.imaginaryOverlaps(state.vectors(), image));
            double norm = setup.model().timeline().normBound(probe.operator());
            double spread = Columns.dot(weights, Columns.squaredNorms(image)) - re * re - im * im;
            largest = norm > 0 ? Math.max(largest, spread / (norm * norm)) : largest;
        }
        return largest;
    }

    double variance() {
        return timing + thinning;
    }

    /** Whether the rank, and not the resolution, set the number of vectors. */
    boolean isCrowded() {
        return used >= plan.rank();
    }
}
