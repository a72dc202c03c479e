package unravel.core.engine.rank;

import org.slf4j.Logger;
import unravel.core.engine.Meter;
import unravel.core.log.Logs;
import unravel.core.statistics.Streams;
import unravel.numerics.Tuning;
import unravel.numerics.lowrank.Work;

/**
 * Chooses a plan by trying a few, with random streams that no replica uses. It wants the least work × variance. But a
 * run needs several replicas however quiet they are, so a replica is made dearer only while it is cheap or noisy.
 */
final class Planner {
    private static final Logger LOG = Logs.of(Planner.class);

    private static final double STRIDE = 0.4;

    /** A comb's many times leave less noise, and its steps each end in a large eigenproblem. */
    private static final double COMB_STRIDE = 0.7;

    private static final double SHORTEST_STRIDE = 0.01;
    private static final double RESOLUTION = 0.008;
    private static final double FINE_RESOLUTION = 2e-4;

    /** The ranks that are tried. One above the usual is for a comb, or for signs that have not cancelled. */
    private static final int LOW_RANK = 4;

    private static final int USUAL_RANK = 32;
    private static final int COMB_RANK = 128;

    /** If the traces of replicas differ more, a few of them outweigh the rest and the error of the ratio is unreliable. */
    private static final double WANDER = 0.3;

    /** Ten replicas of this variance give an error of 0.003 of an observable's norm. */
    private static final double QUIET = 1e-4;

    /** A replica of less work is cheap, from the dimension that follows. Smaller models are run by the thousand. */
    private static final double CHEAP = 0.3;

    private static final double LARGE = 100;

    /** The most amplitudes in a replica's vectors, or in the terms of a kick. */
    private static final int AMPLITUDES = 1 << 22;

    private final Setup setup;
    private final int dimension;
    private final long seed;
    private final Work work;
    private final Meter meter;
    private final double cheap;
    private double stride;
    private int trials;

    Planner(Setup setup, long seed, Meter meter) {
        this.setup = setup;
        this.dimension = setup.model().dimension();
        this.seed = seed;
        this.meter = meter;
        this.work = new Work(meter::spend);
        this.cheap = CHEAP * Math.min(1, Math.pow(dimension / LARGE, 2));
        this.stride = setup.hasDearComb(width(LOW_RANK)) ? COMB_STRIDE : STRIDE;
    }

    RankPlan plan(int asked) {
        PlanTrial best = asked > 0 ? trial(Math.min(asked, dimension), 0) : bestRank();
        while (stride > 2 * SHORTEST_STRIDE && isUpsetBySteps(best)) {
            stride /= 2;
            best = trial(best.plan.rank(), best.plan.resolution());
        }
        int rank = asked > 0 ? best.plan.rank() : best.neededRank();
        int finer = 1;
        while (stride / finer > 2 * SHORTEST_STRIDE && isWorthHalving(best, finer)) {
            finer *= 2;
        }
        double variance = best.timing / (finer * finer) + best.thinning;
        return new RankPlan(
                rank, best.plan.resolution(), stride / finer, width(rank), best.seconds * finer, variance, best.growth);
    }

    /** Over many jumps, long steps let the trace wander. And where no rate is negative, only they make negative weights. */
    private boolean isUpsetBySteps(PlanTrial trial) {
        if (trial.isCrowded() && trial.growth > Replicas.GROWN) {
            return !setup.generator().signed();
        }
        return trial.wander > WANDER;
    }

    /** Half the stride is taken to double the work, and to leave a quarter of the noise from the random times. */
    private boolean isWorthHalving(PlanTrial trial, int finer) {
        double timing = trial.timing / (finer * finer);
        return timing > trial.thinning
                && (2 * finer * trial.seconds < cheap || (timing > 4 * QUIET && dimension > Tuning.DENSE));
    }

    private PlanTrial bestRank() {
        int most = Math.min(dimension, Math.max(2, AMPLITUDES / dimension));
        // A low rank saves little where every kick diagonalises the whole space, and less still if light vectors are
        // dealt out.
        int first =
                setup.hasDearComb(width(LOW_RANK)) ? COMB_RANK : width(LOW_RANK) >= dimension ? USUAL_RANK : LOW_RANK;
        PlanTrial last = trial(Math.min(first, most), RESOLUTION);
        PlanTrial best = last;
        while (last.isCrowded()
                && last.plan.rank() < most
                && (last.plan.rank() < USUAL_RANK
                        || (best.growth > Replicas.GROWN && setup.generator().signed()))) {
            last = trial(Math.min(Math.max(USUAL_RANK, 4 * last.plan.rank()), most), RESOLUTION);
            best = cost(last) < cost(best) ? last : best;
        }
        if (!best.isCrowded() && best.thinning > 0 && 4 * best.seconds < cheap) {
            PlanTrial fine = trial(Math.min(Math.max(best.neededRank(), USUAL_RANK), most), FINE_RESOLUTION);
            return fine.seconds < cheap ? fine : best;
        }
        return best;
    }

    private static double cost(PlanTrial trial) {
        return trial.seconds * Math.max(QUIET, trial.timing + trial.thinning);
    }

    private PlanTrial trial(int rank, double resolution) {
        RankPlan plan = new RankPlan(rank, dimension <= LOW_RANK ? 0 : resolution, stride, width(rank), 0, 0, 1);
        PlanTrial trial = new PlanTrial(setup, plan, Streams.of(seed, - ++trials), work, meter);
        LOG.debug("rank {} at the stride {} {}", rank, stride, trial);
        return trial;
    }

    /** A sample of signed terms cancels far less than their sum does, so as many as can be afforded are kept. */
    private int width(int rank) {
        if (!setup.generator().signed() && dimension > Tuning.DENSE) {
            return rank;
        }
        return dimension <= Tuning.WHOLE_KICK
                ? dimension
                : Math.max(rank, Math.min(Tuning.WIDEST_KICK, AMPLITUDES / dimension));
    }
}
