package unravel.positivity.viability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import unravel.api.InitialState;
import unravel.api.Ket;
import unravel.api.analysis.Viability;
import unravel.positivity.scan.Budget;

/** Arcs with the widest margin that leaves the initial state viable, as a few polynomial stages. */
public final class SteeringChart implements Viability.Chart {
    private static final double WIDEST_MARGIN = 0.1;
    private static final double NARROWEST_MARGIN = 3e-4;
    private static final int MOST_STEPS = 1_000_000;

    private final Ket pole;
    private final InitialState initial;
    private final double margin;

    /** Stage k lasts until edge k. */
    private final double[] edges;

    private final Stage[] stages;

    private SteeringChart(Meridian meridian, Sweep sweep, double margin) {
        this.pole = meridian.pole();
        this.initial = meridian.decomposed(sweep.initial());
        this.margin = sweep.steps().isEmpty() ? 0 : margin;
        List<ArcStep> steps = joined(sweep.steps());
        List<Stage> fitted = new ArrayList<>();
        DoubleStream.Builder ends = DoubleStream.builder();
        for (int first = 0; first < steps.size(); ) {
            if (first == 0 || steps.get(first - 1).to() < steps.get(first).from()) {
                fitted.add(Stage.NO_ARCS);
                ends.add(steps.get(first).from());
            }
            int count = longestStage(steps.subList(first, steps.size()), margin / 5);
            fitted.add(new Stage(steps.subList(first, first + count)));
            first += count;
            ends.add(steps.get(first - 1).to());
        }
        fitted.add(Stage.NO_ARCS);
        this.edges = ends.build().toArray();
        this.stages = fitted.toArray(new Stage[0]);
    }

    /** Halves the margin until the initial state is viable. Gives nothing if it is too close to the edge for any. */
    public static Optional<Viability.Chart> of(Meridian meridian) {
        Budget budget = new Budget(MOST_STEPS);
        try {
            for (double margin = WIDEST_MARGIN; margin > NARROWEST_MARGIN; margin /= 2) {
                Sweep sweep = new Sweep(meridian, margin / 25, margin, 0, budget);
                if (sweep.clearance() >= -10 * Meridian.ROUNDING) {
                    return Optional.of(new SteeringChart(meridian, sweep, margin));
                }
            }
        } catch (Budget.Exhausted tooFine) {
            // A margin that needs more steps than this is of no use to an integrator either.
        }
        return Optional.empty();
    }

    @Override
    public Ket pole() {
        return pole;
    }

    @Override
    public InitialState initial() {
        return initial;
    }

    @Override
    public double margin() {
        return margin;
    }

    @Override
    public double[] breakPoints() {
        return edges.clone();
    }

    @Override
    public Viability.Arcs around(double time) {
        return stages[Math.abs(Arrays.binarySearch(edges, time) + 1)];
    }

    /** How many of the first steps one stage can follow, by doubling and then bisection. One step is always exact. */
    private static int longestStage(List<ArcStep> steps, double tolerance) {
        int good = 1;
        int bad = steps.size() + 1;
        while (bad - good > 1) {
            int count = Math.min(2 * good, (good + bad) / 2);
            List<ArcStep> run = steps.subList(0, count);
            if (alike(run.subList(good - 1, count)) && new Stage(run).follows(run, tolerance)) {
                good = count;
            } else {
                bad = count;
            }
        }
        return good;
    }

    private static boolean alike(List<ArcStep> run) {
        for (int k = 1; k < run.size(); k++) {
            if (!run.get(k).continues(run.get(k - 1))) {
                return false;
            }
        }
        return true;
    }

    /**
     * Takes the saw teeth out of the table, and lets an arc open at the width that it has a step later. Both only enlarge
     * arcs, and spare a trajectory many short stages and short jumps.
     */
    private static List<ArcStep> joined(List<ArcStep> steps) {
        List<ArcStep> joined = new ArrayList<>(steps.size());
        for (int k = 0; k < steps.size(); k++) {
            ArcStep step = steps.get(k);
            boolean continues = k > 0 && step.continues(steps.get(k - 1));
            List<Arc> first = new ArrayList<>(continues ? steps.get(k - 1).last() : step.first());
            for (int arc = 0; arc < first.size(); arc++) {
                double room = Math.min(Arc.room(step.last(), 2 * arc), Arc.room(step.last(), 2 * arc + 1));
                boolean free = step.last().get(arc).isLevel() || room > 0.1;
                if (free && first.get(arc).to() <= first.get(arc).from()) {
                    first.set(arc, step.last().get(arc));
                }
            }
            joined.add(new ArcStep(step.from(), step.to(), first, step.last()));
        }
        return joined;
    }
}
