package unravel.core.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import unravel.api.message.Message;
import unravel.api.numerics.Figures;
import unravel.core.statistics.Tally;
import unravel.core.store.format.Legend;

/** Reads in a tally the reasons to distrust it. */
public final class Diagnosis {
    private static final double FEWEST_EFFECTIVE = 100;
    private static final double LARGEST_SHARE = 0.1;
    private static final double DEVIATIONS = 5;
    private static final double FULL_TOP_LEVEL = 1e-3;

    private Diagnosis() {}

    /** Every reason that the tally shows. */
    public static List<Message> of(Tally tally, Legend legend) {
        return Stream.concat(weights(tally, legend).stream(), topLevels(tally, legend).stream())
                .map(Message::of)
                .toList();
    }

    /** The first time from which weights make the error bars unreliable. */
    private static Optional<String> weights(Tally tally, Legend legend) {
        for (int k = 0; k < tally.mean.length; k++) {
            Optional<String> cause = tally.isWeighted(k) ? unreliable(tally, k) : Optional.empty();
            if (cause.isPresent()) {
                return Optional.of(
                        "the weights make the error bars unreliable from t = " + Figures.brief(legend.time(k))
                                + ": " + cause.get()
                                + ". Use more trajectories, a shorter time, or a strategy with smaller weights");
            }
        }
        return Optional.empty();
    }

    /** A line for each oscillator whose top level fills up. */
    private static List<String> topLevels(Tally tally, Legend legend) {
        List<String> lines = new ArrayList<>();
        for (Legend.Column level : legend.topLevels()) {
            int fullest = 0;
            for (int k = 1; k < tally.mean.length; k++) {
                fullest = tally.mean[k][level.series()] > tally.mean[fullest][level.series()] ? k : fullest;
            }
            double population = tally.mean[fullest][level.series()];
            if (population > FULL_TOP_LEVEL) {
                lines.add(
                        "the top level of " + level.name() + " fills up: its population is " + Figures.rough(population)
                                + " at t = " + Figures.brief(legend.time(fullest))
                                + ". If it stands for an oscillator, give it more levels in dims");
            }
        }
        return lines;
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
