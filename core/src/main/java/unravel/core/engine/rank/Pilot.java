package unravel.core.engine.rank;

import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import unravel.core.engine.Meter;
import unravel.core.statistics.Streams;

/**
 * Chooses a plan by rehearsing a few, with random streams that no replica uses. It wants the least work × variance. But a
 * run needs several replicas however quiet they are, so a replica is made dearer only while it is cheap or noisy.
 */
final class Pilot {
    private static final Logger LOG = LoggerFactory.getLogger(Pilot.class);

    private static final double STRIDE = 0.35;
    private static final double SHORTEST_STRIDE = 0.02;
    private static final double RESOLUTION = 0.005;
    private static final double FINE_RESOLUTION = 2e-4;

    /** The ranks that are tried. Those after the second are only for signs that have not cancelled. */
    private static final int[] RANKS = {4, 32, 128, 512, 2048};

    private static final double HEALTHY = 1.5;

    /** Eight replicas of this variance give an error of 0.002 of an observable's norm. */
    private static final double QUIET = 3e-5;

    /** A replica of less work is cheap. */
    private static final double CHEAP = 0.12;

    /** Up to this dimension, signed terms are all diagonalised together; beyond it, this many of them. */
    private static final int WHOLE_SPACE = 1200;

    private static final int WIDEST = 400;

    /** The most amplitudes in a replica's vectors, or in the terms of a kick. */
    private static final int AMPLITUDES = 1 << 22;

    private final Setup setup;
    private final int dimension;
    private final long seed;
    private final BooleanSupplier cancelled;
    private int rehearsals;

    Pilot(Setup setup, long seed, BooleanSupplier cancelled) {
        this.setup = setup;
        this.dimension = setup.model().dimension();
        this.seed = seed;
        this.cancelled = cancelled;
    }

    RankPlan plan(int asked) {
        Rehearsal best = asked > 0 ? rehearse(Math.min(asked, dimension), 0) : bestRank();
        int rank = best.plan().rank();
        if (asked <= 0) {
            rank = Math.min(rank, (int) Math.ceil((best.complete() ? 1.25 : 1.5) * best.used()) + 1);
        }
        double stride = STRIDE;
        double seconds = best.seconds();
        double timing = best.timing();
        while (stride > 2 * SHORTEST_STRIDE && timing > best.thinning() && (seconds < CHEAP || timing > 4 * QUIET)) {
            stride /= 2;
            seconds *= 2;
            timing /= 4;
        }
        double variance = timing + best.thinning();
        return new RankPlan(rank, best.plan().resolution(), stride, width(rank), seconds, variance, best.growth());
    }

    private Rehearsal bestRank() {
        int most = Math.min(dimension, Math.max(2, AMPLITUDES / dimension));
        Rehearsal last = rehearse(Math.min(RANKS[0], most), RESOLUTION);
        Rehearsal best = last;
        for (int k = 1; k < RANKS.length && last.isCrowded() && last.plan().rank() < most; k++) {
            if (k > 1 && best.growth() < HEALTHY) {
                break;
            }
            last = rehearse(Math.min(RANKS[k], most), RESOLUTION);
            best = cost(last) < cost(best) ? last : best;
        }
        if (best.seconds() < CHEAP / 4 && !last.isCrowded()) {
            Rehearsal fine = rehearse(Math.min(Math.max(last.plan().rank(), RANKS[1]), most), FINE_RESOLUTION);
            return fine.seconds() < CHEAP ? fine : best;
        }
        return best;
    }

    private static double cost(Rehearsal rehearsal) {
        return rehearsal.seconds() * Math.max(QUIET, rehearsal.variance());
    }

    private Rehearsal rehearse(int rank, double resolution) {
        RankPlan plan = new RankPlan(
                rank, rank == dimension && rank <= RANKS[0] ? 0 : resolution, STRIDE, width(rank), 0, 0, 1);
        Rehearsal rehearsal =
                Rehearsal.of(setup, plan, Streams.of(seed, - ++rehearsals), new Effort(Meter.until(cancelled)));
        LOG.debug("{}", rehearsal);
        return rehearsal;
    }

    /** A sample of signed terms cancels far less than their sum does, so as many as can be afforded are kept. */
    private int width(int rank) {
        if (!setup.splitting().signed()) {
            return rank;
        }
        return dimension <= WHOLE_SPACE ? dimension : Math.max(rank, Math.min(WIDEST, AMPLITUDES / dimension));
    }
}
