package unravel.core.engine.rank;

import java.util.List;

/**
 * All that fixes a run's replicas besides the model, the accuracy and the seed, and what the planner expects of them.
 *
 * @param rank the number of vectors in a replica
 * @param resolution a replica keeps fewer, while no drawn vector then has more than this weight; 0 to keep all
 * @param stride a step's length times the rate of jumps
 * @param width the terms of a kick outside the state's span are sampled, if there are more than this many
 * @param seconds the counted work of one replica, on a typical core
 * @param variance about that of one replica, for the noisiest observable in units of its norm
 * @param growth the largest Σ|w|/tr ρ that the planner met
 */
record RankPlan(int rank, double resolution, double stride, int width, double seconds, double variance, double growth) {

    /** Reads what {@link #numbers} gave. */
    static RankPlan of(List<Double> n) {
        return new RankPlan(n.get(0).intValue(), n.get(1), n.get(2), n.get(3).intValue(), n.get(4), n.get(5), n.get(6));
    }

    /** Finite numbers, to be stored. */
    List<Double> numbers() {
        return List.of((double) rank, resolution, stride, (double) width, seconds, variance, growth);
    }
}
