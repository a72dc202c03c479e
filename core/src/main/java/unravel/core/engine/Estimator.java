package unravel.core.engine;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import unravel.api.message.Message;
import unravel.core.statistics.Tally;

/**
 * What an engine's samples are, and so what its tallies mean: their error bars, the reasons to doubt them, and what else a
 * result shows of them. It needs no model, since a merge has none.
 */
public interface Estimator {
    /** Saved runs hold it. */
    String name();

    /** Why a block is run whole, even if fewer trajectories are wanted; empty if it is not. */
    Optional<String> wholeBlocks();

    /** An empty tally, for blocks of which the first has this size. */
    default Tally blank(int times, int series, int members, int stateDimension, long block) {
        return new Tally(times, series, members, stateDimension);
    }

    /** The bar of a series at each output time, given how far apart two of its values can be. */
    double[] errorBars(Tally tally, int series, double range);

    /** An upper confidence bound on one standard error, given also the largest |value|. */
    double errorBound(Tally tally, int time, int series, double range, double size);

    /** An error below this share of the range shows that the samples do not scatter at all. */
    double flatness(Tally tally);

    /** The reasons to distrust a tally, whose rows are at these times. */
    List<Message> warnings(Tally tally, IntToDoubleFunction times);

    /** One more, if a run was given a size below what it would have taken by itself. */
    default Optional<Message> fewerThanUsual(Tally tally, long usualTrajectories) {
        return Optional.empty();
    }

    /** Whether its samples turned out to need no signs. */
    default boolean isUnweighted(Tally tally) {
        return false;
    }

    /** Further keys of the result: whole numbers, arrays over the times, or lists of one array for each time. */
    default Map<String, Object> figures(Tally tally, long block) {
        return Map.of();
    }

    /** By how much more than was measured the variance of so many nearly normal samples may be: two deviations of χ². */
    static double caution(long samples) {
        return 1 + 2 * Math.sqrt(2.0 / (double) (samples - 1));
    }
}
