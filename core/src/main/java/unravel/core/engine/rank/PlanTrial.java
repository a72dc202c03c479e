package unravel.core.engine.rank;

import java.util.SplittableRandom;
import unravel.numerics.dense.Columns;
import unravel.numerics.dense.Dense;

/**
 * What one trial replica shows of a plan, for the whole time span. Its two variances are rough models, fitted to the
 * benchmarks: each is a sum over the recent steps, times the spread of the noisiest observable.
 */
final class PlanTrial {
    /** After this much work it may stop, once its rank has ceased to rise; and after the second amount anyway. */
    private static final double ENOUGH = 0.1;

    private static final double TOO_MUCH = 20;
    private static final int LEAST_STEPS = 6;

    /** At the plan's full rank, this Σ|w|/tr ρ says all there is to know. */
    private static final double FAILED = 3;

    private static final double LARGEST = 1e30;
    private static final double TIMING = 0.002;
    private static final double THINNING = 0.5;

    /** Noise is forgotten after about this many jumps. */
    private static final double MEMORY = 6;

    private final Setup setup;
    private final RankPlan plan;
    private final Work work;
    private int used;
    private boolean complete;
    private double seconds;
    private double growth = 1;
    private double wander;
    private double spread;
    private double timing;
    private double thinning;
    private double recentTiming;
    private double recentThinning;
    private double trace = 1;

    /** The share of the span after which the rank was full, and Σ|w|/tr ρ until then. */
    private double roomyUntil;

    private double roomyGrowth = 1;

    PlanTrial(Setup setup, RankPlan plan, SplittableRandom random, Work work) {
        this.setup = setup;
        this.plan = plan;
        this.work = work;
        double before = work.meter.spent();
        Replica replica = new Replica(setup, plan, false, random, work);
        for (int steps = 1, settled = 0; !replica.isOver() && !hasSeenEnough(steps, settled); steps++) {
            double start = replica.time();
            Kick.Outcome outcome = replica.step();
            settled = outcome.state().rank() > 1.1 * used ? 0 : settled + 1;
            if (!isCrowded()) {
                roomyUntil = setup.progress(start);
                roomyGrowth = growth;
            }
            note(outcome, replica.time() - start);
            spread = steps % 4 == 1 ? Math.max(spread, spread(replica.time(), outcome.state())) : spread;
            seconds = work.meter.spent() - before;
        }
        complete = replica.isOver();
        extrapolate(1 / setup.progress(replica.time()));
    }

    private boolean hasSeenEnough(int steps, int settled) {
        boolean steady =
                settled >= (isCrowded() ? LEAST_STEPS : 2) && setup.generator().constant();
        return (growth > FAILED && isCrowded()) || (steps > LEAST_STEPS && seconds > (steady ? ENOUGH : TOO_MUCH));
    }

    private void note(Kick.Outcome outcome, double length) {
        double now = Math.max(Math.abs(outcome.state().trace()), 1 / LARGEST);
        double jumps = outcome.rate() * length;
        double kept = Math.exp(-jumps / MEMORY);
        used = Math.max(used, outcome.state().rank());
        growth = Math.min(LARGEST, Math.max(growth, outcome.state().mass() / now));
        wander += Math.pow(Math.log(now / trace), 2);
        trace = now;
        recentTiming = kept * recentTiming + jumps * jumps * jumps / outcome.times();
        recentThinning = kept * recentThinning + Math.min(LARGEST, outcome.variance() / now / now);
        timing = Math.max(timing, recentTiming);
        thinning = Math.max(thinning, recentThinning);
    }

    /** The whole span is {@code rest} times the part that it saw. Weights that a rank has let grow go on growing. */
    private void extrapolate(double rest) {
        double again = (rest - 1) / (1 - rest * roomyUntil);
        double further = isCrowded() ? Math.min(LARGEST, Math.pow(growth / roomyGrowth, again)) : 1;
        double scale = spread * Math.min(2, rest) * further * further;
        timing *= TIMING * scale * growth * growth;
        thinning *= THINNING * scale;
        growth *= further;
        seconds *= rest;
        wander *= rest;
    }

    /** The largest ⟨O†O⟩ − |⟨O⟩|² in the state Σ|wₖ||vₖ⟩⟨vₖ|, over the square of O's norm. */
    private double spread(double time, Mixture state) {
        double[] weights = Columns.times(1 / state.mass(), state.sizes());
        double largest = setup.probes().observables().isEmpty() ? 1 : 0;
        for (int p = 0; p < setup.probes().observables().size(); p++) {
            Dense image = work.apply(setup.operators().get(p), time, state.vectors());
            double re = Columns.dot(weights, Columns.overlaps(state.vectors(), image));
            double im = Columns.dot(weights, Columns.imaginaryOverlaps(state.vectors(), image));
            double norm = setup.model()
                    .timeline()
                    .normBound(setup.probes().observables().get(p).operator());
            double spread = Columns.dot(weights, Columns.squaredNorms(image)) - re * re - im * im;
            largest = norm > 0 ? Math.max(largest, spread / (norm * norm)) : largest;
        }
        return largest;
    }

    RankPlan plan() {
        return plan;
    }

    /** The plan's rank, less what a replica would never fill. With signs, too low a rank does far more harm than a high one. */
    int neededRank() {
        double margin = complete ? 1.25 : setup.generator().signed() ? 3 : 1.5;
        return Math.min(plan.rank(), (int) Math.ceil(margin * used) + 1);
    }

    /** Whether the rank, and not the resolution or the space, set the number of vectors. */
    boolean isCrowded() {
        return used >= plan.rank() && plan.rank() < setup.model().dimension();
    }

    double seconds() {
        return seconds;
    }

    /** The variance from the random times. */
    double timing() {
        return timing;
    }

    /** The variance from thinning. */
    double thinning() {
        return thinning;
    }

    /** The largest Σ|w|/tr ρ. */
    double growth() {
        return growth;
    }

    /** About the variance of log tr ρ at the end. */
    double wander() {
        return wander;
    }
}
