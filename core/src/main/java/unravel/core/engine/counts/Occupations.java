package unravel.core.engine.counts;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import unravel.core.statistics.Binomial;

/** Moves the occupations of a finite ensemble through its intervals: as random counts, or as probabilities. */
final class Occupations {
    private final FiniteEnsemble ensemble;
    private final int size;
    private final int moving;
    private final @Nullable SplittableRandom random;
    private final double[] next;
    final double[] counts;
    double jumps;

    /** With no random stream, {@code total} is shared out exactly. */
    Occupations(FiniteEnsemble ensemble, long total, @Nullable SplittableRandom random) {
        this.ensemble = ensemble;
        this.size = ensemble.members.size();
        this.moving = ensemble.members.moving;
        this.random = random;
        this.counts = new double[size];
        this.next = new double[size];
        double left = (double) total;
        double probability = 1;
        for (int member = 0; member < moving; member++) {
            double p = ensemble.process.initial().components().get(member).probability();
            counts[member] = member == moving - 1 ? left : draw(left, p / probability);
            left -= counts[member];
            probability -= p;
        }
    }

    /**
     * Each member of a state picks a transition with the probability |P|. It moves if P is positive, and otherwise
     * pulls a member back from the target. Either way the mean occupations follow P exactly.
     */
    void advance(FiniteEnsemble.Interval interval) {
        System.arraycopy(counts, 0, next, 0, size);
        for (int from = 0; from < size; from++) {
            jumps += counts[from] * interval.matrix[size * size + from];
            double left = counts[from];
            double probability = 1;
            for (int to = 0; to < size; to++) {
                double p = interval.matrix[to * size + from];
                if (to == from || p == 0) {
                    continue;
                }
                double moved = counts[from] * p;
                if (random != null) {
                    // Without a negative rate, a negative entry is the integration's error.
                    double chance = p > 0 || ensemble.hasNegativeRate() ? Math.abs(p) : 0;
                    if (chance > probability + 1e-6) {
                        throw ensemble.process.singular(interval.end);
                    }
                    moved = Math.copySign(draw(left, chance / probability), p);
                    left -= Math.abs(moved);
                    probability = Math.max(probability - chance, Double.MIN_NORMAL);
                }
                next[to] += moved;
                next[from] -= moved;
            }
        }
        System.arraycopy(next, 0, counts, 0, size);
        for (int member = 0; member < moving; member++) {
            int twin = interval.twins[member];
            if (twin >= 0 && counts[twin] < 0) {
                // Members that never jumped can be pulled back too, if they sit in the same state.
                double lent = Math.min(-counts[twin], Math.max(0, counts[member]));
                counts[twin] += lent;
                counts[member] -= lent;
            }
        }
    }

    /** A member from which more were pulled than it had, or −1. */
    int overdrawn() {
        for (int member = 0; member < size; member++) {
            if (counts[member] < -Confirmation.AGREEMENT) {
                return member;
            }
        }
        return -1;
    }

    private double draw(double count, double p) {
        return random == null ? count * p : (double) Binomial.sample((long) count, p, random);
    }
}
