package unravel.core.engine.rank;

import java.util.Arrays;
import java.util.SplittableRandom;
import unravel.numerics.dense.Columns;
import unravel.numerics.lowrank.Draw;
import unravel.numerics.lowrank.Mixture;

/**
 * Deals the light vectors of a state out among the jumps of a kick. A jump with a small share of the rate makes terms from
 * them that are far below the resolution, so it takes only a sample. The sample stays the same along a comb, whose terms
 * must cancel, and neighbouring jumps take different vectors. For one thread.
 */
final class Portions {
    /** A jump that was weak in the last kick may be strong in this one. */
    private static final double LEAST_SHARE = 1.0 / 16;

    private final double resolution;
    private final SplittableRandom random;

    /** By jump: its share of the last kick, and the size of its terms in this one. */
    private final double[] shares;

    private final double[] masses;
    private double offset;

    /** With the resolution 0, every jump takes every vector. */
    Portions(int jumps, double resolution, SplittableRandom random) {
        this.resolution = resolution;
        this.random = random;
        this.shares = new double[jumps];
        this.masses = new double[jumps];
        renew();
    }

    /** The vectors of the source that this jump acts on. */
    Draw of(int jump, Mixture source) {
        double threshold = resolution / Math.max(shares[jump], LEAST_SHARE) * Columns.sum(source.sizes());
        int count = (int) Math.ceil(Draw.expected(source.weights(), threshold) - 1e-6);
        return Draw.of(source.weights(), count, (offset + (double) jump / shares.length) % 1);
    }

    void met(int jump, double mass) {
        masses[jump] += mass;
    }

    /** Deals anew, for the next kick. */
    void renew() {
        if (resolution > 0) {
            double total = Columns.sum(masses);
            Arrays.setAll(shares, jump -> total > 0 ? masses[jump] / total : 1);
            Arrays.fill(masses, 0);
            offset = random.nextDouble();
        }
    }
}
