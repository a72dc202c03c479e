package unravel.core.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import unravel.api.Model;
import unravel.api.message.Message;
import unravel.api.message.Setting;
import unravel.api.message.Task;
import unravel.api.message.Term;
import unravel.api.numerics.Figures;
import unravel.core.dynamics.RareJumps;
import unravel.core.statistics.RareDraws;
import unravel.core.statistics.Tally;
import unravel.core.store.Identity;
import unravel.core.store.format.Legend;

/** Reads in a tally the reasons to distrust it. */
public final class Diagnosis {
    private static final double FEWEST_EFFECTIVE = 100;
    private static final double LARGEST_SHARE = 0.1;
    private static final double DEVIATIONS = 5;
    private static final double FULL_TOP_LEVEL = 1e-3;

    private static final double GROWN = 1.3;
    private static final int FEWEST_REPLICAS = 8;
    private static final int AMPLE_REPLICAS = 32;
    private static final int FEWEST_JUMPS = 25;

    /** What is expected this many times in a run would hardly have been missed. */
    private static final double SEEN = 10;

    private static final double RARE = 0.01;
    private static final double SMALLEST_SHARE = 1e-12;

    /** An error below this share of what one outlier would cause shows that there was none. */
    private static final double FLAT = 1e-3;

    /** Replicas that keep a rare part of ρ scatter very little too, so for them only rounding counts as no scatter. */
    private static final double ROUNDING = 1e-14;

    private Diagnosis() {}

    /** Every reason that the tally shows. */
    public static List<Message> of(Tally tally, Identity identity) {
        Legend legend = identity.legend();
        Stream<Optional<Message>> sampling = identity.recipe().isSolved()
                ? Stream.empty()
                : tally.isRatio()
                        ? Stream.of(growth(tally, legend), fewReplicas(tally, FEWEST_REPLICAS), unrecorded(tally))
                        : Stream.of(weights(tally, legend).map(Message::of), fewJumps(tally));
        return Stream.concat(
                        sampling.flatMap(Optional::stream),
                        topLevels(tally, legend).stream().map(Message::of))
                .toList();
    }

    /** Whether the signs within the replicas of a rank fail to cancel. */
    private static Optional<Message> growth(Tally tally, Legend legend) {
        double[] sums = IntStream.range(0, tally.samples == 0 ? 0 : tally.mean.length)
                .mapToDouble(k -> Math.abs(tally.absoluteWeight(k)))
                .toArray();
        return IntStream.range(0, sums.length)
                .filter(k -> !(sums[k] <= GROWN))
                .mapToObj(k -> Message.of(
                                "the sum of |w| grows from t = {} on, up to {}: the rank is too small for the signs to cancel, or ρ has negative eigenvalues of its own. The errors grow with it, and their bars become unreliable",
                                Figures.brief(legend.time(k)),
                                Figures.rough(Arrays.stream(sums).max().orElseThrow()))
                        .remedy(
                                "Try {} or more, or an earlier last time",
                                Setting.RANK.is(2 * tally.trajectories / tally.samples)))
                .findFirst();
    }

    private static Optional<Message> unrecorded(Tally tally) {
        long old = tally.samples - RareDraws.replicas(tally.rare[0]);
        return old == 0
                ? Optional.empty()
                : Optional.of(Message.of(
                                "{} of the {} replicas come from Unravel 1.1.0, which kept no record of what it drew rarely. With weak damping or a rare branch the error bars may be far too small",
                                old,
                                tally.samples)
                        .remedy("Run it anew if the model has either"));
    }

    /** Replicas scatter with heavy tails, so a few of them often understate their error. */
    private static Optional<Message> fewReplicas(Tally tally, long enough) {
        return tally.samples == 0 || tally.samples >= enough
                ? Optional.empty()
                : Optional.of(Message.of(
                                "the error bars rest on only {}",
                                tally.samples == 1 ? "1 replica" : tally.samples + " replicas")
                        .remedy(
                                "Use {} or more",
                                Setting.TRAJECTORIES.is(enough * tally.trajectories / tally.samples)));
    }

    /** A run of a given size that has fewer replicas than one without would take, up to 32. */
    static Optional<Message> fewerThanUsual(Tally tally, long usualTrajectories) {
        return tally.isRatio() && tally.samples >= FEWEST_REPLICAS
                ? fewReplicas(tally, Math.min(AMPLE_REPLICAS, usualTrajectories * tally.samples / tally.trajectories))
                : Optional.empty();
    }

    /** An observable in which all trajectories agree at all times. */
    static Optional<Legend.Column> flat(Tally tally, Legend legend) {
        return legend.observables().stream()
                .filter(column -> isFlat(tally, column, legend))
                .findFirst();
    }

    /** A warning if they agree only because so many trajectories miss a rare jump. Finding that out takes a while. */
    static Optional<Message> missedJumps(
            Legend.Column flat, Tally tally, Legend legend, Model model, long trajectories) {
        // In a short run that did jump, a symmetry is the likelier cause, unless a channel is rare in itself.
        double rare = Math.min(SEEN / (double) trajectories, tally.jumps[tally.jumps.length - 1] > 0 ? RARE : 1);
        double share = RareJumps.missedShare(model, rare);
        return share < SMALLEST_SHARE
                ? Optional.empty()
                : Optional.of(Message.of(
                                "the error bars of '{}' show no scatter, but they rest on 0 rare jumps: a trajectory makes one with a probability of about {}, which {} trajectories are too few to see. Its means may be off by up to {}",
                                flat.name(),
                                Figures.rough(share),
                                trajectories,
                                Figures.rough(share * legend.range(flat.series())))
                        .remedy("Use {} or more, or {}", enough(share), Task.EXACT));
    }

    private static boolean isFlat(Tally tally, Legend.Column column, Legend legend) {
        double share = tally.isRatio() ? ROUNDING : FLAT / (double) tally.trajectories;
        int last = column.series() + (column.complex() ? 1 : 0);
        return IntStream.range(0, tally.mean.length)
                .allMatch(k -> Math.max(tally.standardError(k, column.series()), tally.standardError(k, last))
                        < share * legend.range(column.series()));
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
    private static Term enough(double probability) {
        return Setting.TRAJECTORIES.is("1e" + (int) Math.round(Math.log10(100 / probability)));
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
            double population = tally.estimate(fullest, level.series());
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
