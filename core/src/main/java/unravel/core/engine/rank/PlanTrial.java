package unravel.core.engine.rank;

import java.util.SplittableRandom;
import unravel.core.engine.Meter;
import unravel.core.statistics.Probes;
import unravel.numerics.dense.Columns;
import unravel.numerics.dense.Dense;
import unravel.numerics.lowrank.Mixture;
import unravel.numerics.lowrank.Work;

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
    final RankPlan plan;
    private final Work work;
    private int used;
    private boolean complete;

    double seconds;

    /** The largest Σ|w|/tr ρ, and about the variance of log tr ρ at the end. */
    double growth = 1;

    double wander;

    /** The variances from the random times, and from thinning. */
    double timing;

    double thinning;

    private double spread;
    private double recentTiming;
    private double recentThinning;
    private double trace = 1;

    /** The share of the span after which the rank was full, and Σ|w|/tr ρ until then. */
    private double roomyUntil;

    private double roomyGrowth = 1;

    PlanTrial(Setup setup, RankPlan plan, SplittableRandom random, Work work, Meter meter) {
        this.setup = setup;
        this.plan = plan;
        this.work = work;
        double before = meter.spent();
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
            seconds = meter.spent() - before;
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
        for (Probes.Probe probe : setup.probes().observables()) {
            Dense image = work.apply(probe.function(), time, state.vectors());
            double re = Columns.dot(weights, Columns.overlaps(state.vectors(), image));
            double im = Columns.dot(weights, Columns.imaginaryOverlaps(state.vectors(), image));
            double norm = setup.model().timeline().normBound(probe.operator());
            double spread = Columns.dot(weights, Columns.squaredNorms(image)) - re * re - im * im;
            largest = norm > 0 ? Math.max(largest, spread / (norm * norm)) : largest;
        }
        return largest;
    }

    /** The plan's rank, less what a replica would never fill. With signs, too low a rank does far more harm than a high one. */
    int neededRank() {
        double margin = complete ? 1.25 : setup.generator().signed() ? 3 : 1.5;
        return Math.min(plan.rank(), (int) Math.ceil(margin * used) + 1);
    }

    @Override
    public String toString() {
        return "needs %d vectors and %.2g s a replica; the variances are %.2g from times and %.2g from thinning, and Σ|w| reaches %.2g"
                .formatted(neededRank(), seconds, timing, thinning, growth);
    }

    /** Whether the rank, and not the resolution or the space, set the number of vectors. */
    boolean isCrowded() {
        return used >= plan.rank() && plan.rank() < setup.model().dimension();
    }
}
