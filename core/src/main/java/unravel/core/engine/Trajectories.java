package unravel.core.engine;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import unravel.api.message.Message;
import unravel.api.message.Setting;
import unravel.api.message.Task;
import unravel.api.message.Term;
import unravel.core.statistics.ErrorBars;
import unravel.core.statistics.Tally;
import unravel.numerics.Figures;

/** The estimators of engines whose samples are trajectories, or ensembles of them. */
public enum Trajectories implements Estimator {
    /** Independent trajectories, weighted or not. */
    INDEPENDENT,
    /** Occupation counts of a finite ensemble. Blocks grow geometrically, and all cost the same. */
    FINITE,
    /** Reverse jumps. A block is one whole ensemble, and is one sample for the error bars. */
    REVERSE,
    /** There is one block: the solution of an equation, as one trajectory without scatter. */
    SOLUTION;

    private static final double FEWEST_EFFECTIVE = 100;
    private static final double LARGEST_SHARE = 0.1;
    private static final double DEVIATIONS = 5;
    private static final int FEWEST_JUMPS = 25;

    @Override
    public Optional<String> wholeBlocks() {
        return this == REVERSE ? Optional.of("reverse jumps run in whole ensembles") : Optional.empty();
    }

    @Override
    public double[] errorBars(Tally tally, int series, double range) {
        return ErrorBars.of(tally, series, range);
    }

    /**
     * The sample variance is too small while rare jumps have not been seen. For values within a range R, the sum of squared
     * deviations S grows in steps of at most R², like a Poisson count. Its bound is S + 2R√S + 3R²: two standard deviations,
     * and three unseen trajectories as far away as they can be.
     */
    @Override
    public double errorBound(Tally tally, int time, int series, double range, double size) {
        double count = (double) tally.trajectories;
        double r = tally.isWeighted(time) ? 2 * size * Math.max(1, tally.largestWeight[time]) : range;
        double variance = count
                * Math.pow(tally.standardError(time, series), 2)
                * (tally.samples == tally.trajectories ? 1 : Estimator.caution(tally.samples));
        return Math.sqrt((variance + (2 * r * Math.sqrt(variance * count) + 3 * r * r) / count) / count);
    }

    /** A thousandth of what one outlier would cause. */
    @Override
    public double flatness(Tally tally) {
        return 1e-3 / (double) tally.trajectories;
    }

    @Override
    public List<Message> warnings(Tally tally, IntToDoubleFunction times) {
        return Stream.concat(weights(tally, times).map(Message::of).stream(), fewJumps(tally).stream())
                .toList();
    }

    @Override
    public boolean isUnweighted(Tally tally) {
        return IntStream.range(0, tally.mean.length).noneMatch(tally::isWeighted);
    }

    private static Optional<Message> fewJumps(Tally tally) {
        long jumps = Math.round(tally.jumps[tally.jumps.length - 1]);
        return jumps == 0 || jumps >= FEWEST_JUMPS || 10 * jumps > tally.trajectories
                ? Optional.empty()
                : Optional.of(Message.of(
                                "the error bars rest on only {} in {} trajectories, and may be several times too small",
                                jumps + (jumps == 1 ? " jump" : " jumps"),
                                tally.trajectories)
                        .remedy(
                                "Use {} or more, or {}",
                                enough((double) jumps / (double) tally.trajectories),
                                Task.EXACT));
    }

    /** The power of ten that would hold about a hundred events of this probability. */
    public static Term enough(double probability) {
        return Setting.TRAJECTORIES.is("1e" + (int) Math.round(Math.log10(100 / probability)));
    }

    /** The first time from which weights make the error bars unreliable. */
    private static Optional<String> weights(Tally tally, IntToDoubleFunction times) {
        for (int k = 0; k < tally.mean.length; k++) {
            Optional<String> cause = tally.isWeighted(k) ? unreliable(tally, k) : Optional.empty();
            if (cause.isPresent()) {
                return Optional.of(
                        "the weights make the error bars unreliable from t = " + Figures.brief(times.applyAsDouble(k))
                                + ": " + cause.get()
                                + ". Use more trajectories, a shorter time, or a strategy with smaller weights");
            }
        }
        return Optional.empty();
    }

    private static Optional<String> unreliable(Tally tally, int time) {
        double count = (double) tally.trajectories;
        double squares = tally.squaredWeights[time];
        double mean = tally.weights[time] / count;
        if (!Double.isFinite(squares)) {
            return Optional.of("they overflow");
        }
        if (!(tally.effectiveSamples(time) >= FEWEST_EFFECTIVE)) {
            return Optional.of("the " + tally.trajectories + " trajectories are worth only "
                    + Figures.rough(tally.effectiveSamples(time)) + " effective samples");
        }
        double share = tally.largestWeight[time] * tally.largestWeight[time] / squares;
        if (share > LARGEST_SHARE) {
            return Optional.of("one trajectory holds " + Math.round(100 * share) + "% of the squared weight");
        }
        // The mean weight estimates tr ρ = 1. It is off when rare trajectories that balance the others have been
        // missed.
        double error = Math.sqrt(Math.max(0, squares / count - mean * mean) / count);
        return Math.abs(mean - 1) > DEVIATIONS * (error + tally.largestWeight[time] / count) + 1e-6
                ? Optional.of("their mean is " + Figures.brief(mean) + " and should be 1")
                : Optional.empty();
    }
}
