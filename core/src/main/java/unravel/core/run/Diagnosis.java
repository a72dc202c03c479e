package unravel.core.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import unravel.api.Model;
import unravel.api.message.Message;
import unravel.api.message.Task;
import unravel.core.engine.Estimator;
import unravel.core.engine.Trajectories;
import unravel.core.process.rare.RareJumps;
import unravel.core.statistics.Tally;
import unravel.core.store.Identity;
import unravel.core.store.format.Legend;
import unravel.numerics.Figures;

/** Reads in a tally the reasons to distrust it. */
public final class Diagnosis {

    private static final double FULL_TOP_LEVEL = 1e-3;

    /** What is expected this many times in a run would hardly have been missed. */
    private static final double SEEN = 10;

    private static final double RARE = 0.01;
    private static final double SMALLEST_SHARE = 1e-12;

    private Diagnosis() {}

    /** Every reason that the tally shows. */
    public static List<Message> of(Tally tally, Identity identity, Estimator estimator) {
        Legend legend = identity.legend();
        List<Message> sampling = identity.recipe().isSolved() ? List.of() : estimator.warnings(tally, legend::time);
        return Stream.concat(
                        sampling.stream(), topLevels(tally, legend).stream().map(Message::of))
                .toList();
    }

    /** An observable in which all trajectories agree at all times. */
    static Optional<Legend.Column> flat(Tally tally, Legend legend, Estimator estimator) {
        return legend.observables().stream()
                .filter(column -> isFlat(tally, column, legend, estimator.flatness(tally)))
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
                        .remedy("Use {} or more, or {}", Trajectories.enough(share), Task.EXACT));
    }

    private static boolean isFlat(Tally tally, Legend.Column column, Legend legend, double share) {
        int last = column.series() + (column.complex() ? 1 : 0);
        return IntStream.range(0, tally.mean.length)
                .allMatch(k -> Math.max(tally.standardError(k, column.series()), tally.standardError(k, last))
                        < share * legend.range(column.series()));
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
}
