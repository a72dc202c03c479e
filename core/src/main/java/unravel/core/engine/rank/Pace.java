package unravel.core.engine.rank;

import java.util.function.DoubleUnaryOperator;
import unravel.api.Model;
import unravel.api.Timeline;
import unravel.numerics.Rising;

/**
 * Lays out a replica's steps. A step's length times the rate of jumps is the plan's stride. That rate is the largest one
 * possible, times the share of it that the last kicks met. So a step is fixed before its own random numbers are drawn, and
 * cannot bias the mean. Steps end at the timeline's edges, and at output times unless those lie much closer than steps.
 */
final class Pace {
    /** The most that a step times the largest rate may be, if the drift holds all losses, and if not. */
    static final double DAMPED = 4;

    private static final double UNDAMPED = 0.7;

    /** The share of the largest rate is trusted to fall by this factor in one step. */
    private static final double RELAXATION = 1.5;

    /** The least probability of the next order. */
    private static final double RECURSION = 0.25;

    /**
     * The first output takes at least this many steps. What lies several jumps from the initial state would otherwise come
     * from the high orders of one step alone, which are rare and scatter widely.
     */
    private static final int OPENING = 4;

    private static final int SAMPLES = 4;

    private final DoubleUnaryOperator rates;
    private final int samples;
    private final Timeline timeline;
    private final double[] outputs;
    private final double stride;
    private final double leastShare;
    private final double longest;
    private final double spacing;
    private double share = 1;
    private double rate;
    private double length;
    private double secondOrders;
    private int segment;

    Pace(Setup setup, RankPlan plan) {
        Model model = setup.model();
        SplitGenerator generator = setup.generator();
        this.spacing = setup.spacing(plan.width());
        this.rates = generator.rates();
        this.samples = generator.constant() ? 0 : SAMPLES;
        this.timeline = model.timeline();
        this.outputs = model.times();
        this.stride = plan.stride();
        this.leastShare = stride / (generator.sampled().terms().isEmpty() ? DAMPED : UNDAMPED);
        this.longest = Math.min(
                Math.min(setup.accuracy().maxStep(), (Propagation.HOPS - 1) * spacing),
                stride * (model.end() - model.start()) / 2);
    }

    /** The end of the step that begins at this time. */
    double next(double start) {
        if (timeline.segmentAt(start) != segment) {
            segment = timeline.segmentAt(start);
            share = Math.max(share, 1);
        }
        double stop = timeline.edge(segment + 1);
        double wanted = Math.min(stop - start, longest);
        double pace = Math.max(share, leastShare) / stride;
        double largestRate = largest(start, wanted);
        while (wanted * pace * largestRate > 1.001) {
            wanted = Math.max(wanted / 8, 1 / (pace * largestRate));
            largestRate = largest(start, wanted);
        }
        double opening = Math.max(outputs[1] - outputs[0], wanted) / OPENING;
        wanted = Math.min(wanted, Math.max(opening, (start - outputs[0]) / 2));
        double end = end(start, stop, Math.max(wanted, 4 * Math.ulp(start)));
        length = end - start;
        rate = largestRate * Math.max(share, leastShare);
        return end;
    }

    /** Divides the way to the next output evenly, or passes over outputs that are too close even for a comb. */
    private double end(double start, double stop, double wanted) {
        int next = Rising.countUpTo(outputs, start);
        int last = Rising.countUpTo(outputs, Math.min(stop, start + wanted)) - 1;
        if (last > next
                && start > outputs[0]
                && outputs[last] - outputs[next] < Comb.SHORTEST * spacing * (last - next)) {
            return start + wanted >= stop ? stop : outputs[last];
        }
        double goal = Math.min(stop, outputs[next]);
        double parts = Math.ceil((goal - start) / wanted - 0.1);
        double part = (goal - start) / parts;
        return parts <= 1
                ? goal
                : start + (part < Comb.SHORTEST * spacing ? part : spacing * Math.rint(part / spacing));
    }

    /** The times of this step's kicks. An output within the step must see a kick as soon as it is made, so it has one. */
    Comb comb(double start, double end, double shift) {
        boolean watched = outputs[Rising.countUpTo(outputs, start)] < end;
        return Comb.of(start, end, watched ? Double.POSITIVE_INFINITY : spacing, shift);
    }

    private double largest(double start, double within) {
        double largest = 0;
        for (int k = 0; k <= samples; k++) {
            largest = Math.max(largest, rates.applyAsDouble(inside(start + within * k / SAMPLES)));
        }
        return largest;
    }

    /** The nearest time at which a coefficient that jumps at an edge is read on this step's side. */
    double inside(double time) {
        return timeline.inside(segment, time);
    }

    /**
     * The least probability that this step samples its second order. It is 1 while the steps so far are few or weak: a term
     * that no replica happened to draw would be missing from their scatter as well as from their mean.
     */
    double secondOrder() {
        double size = Math.pow(length * rate, 4);
        secondOrders += size;
        return size == 0 ? 0 : Math.min(1, 4 * size / secondOrders);
    }

    /** The probability of the next order within this long a time. It keeps the kick that stands for that order moderate. */
    double nextOrder(double time) {
        return Math.max(RECURSION, Math.min(1, time * rate));
    }

    /** Notes the rate that a kick met. */
    void met(double time, double found) {
        double largest = rates.applyAsDouble(inside(time));
        if (largest > 0) {
            share = Math.max(found / largest, share / RELAXATION);
        }
    }
}
