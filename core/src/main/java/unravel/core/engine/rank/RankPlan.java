package unravel.core.engine.rank;

/**
 * All that fixes a run's replicas besides the model, the accuracy and the seed, and what the pilot expects of them.
 *
 * @param rank the number of vectors in a replica
 * @param resolution a replica keeps fewer, while no drawn vector then has more than this weight; 0 to keep all
 * @param stride a step's length times the rate of jumps
 * @param width the terms of a kick outside the state's span are sampled, if there are more than this many
 * @param seconds the counted work of one replica, on a typical core
 * @param variance about that of one replica, for the noisiest observable in units of its norm
 * @param growth the largest Σ|w|/tr ρ that the pilot met
 */
public record RankPlan(
        int rank, double resolution, double stride, int width, double seconds, double variance, double growth) {

    /** Reads what {@link #toArray} gave. */
    public static RankPlan of(double[] numbers) {
        return new RankPlan(
                (int) numbers[0], numbers[1], numbers[2], (int) numbers[3], numbers[4], numbers[5], numbers[6]);
    }

    /** Finite numbers, to be stored. */
    public double[] toArray() {
        return new double[] {rank, resolution, stride, width, seconds, variance, growth};
    }
}
