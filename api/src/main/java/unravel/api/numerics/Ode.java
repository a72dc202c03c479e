package unravel.api.numerics;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import unravel.api.Timeline;

/**
 * Adaptive integration of y' = f(t, y) with {@link DormandPrince}, one step at a time. Errors are relative to the largest
 * component of y, and are counted per unit of time so that the tolerance bounds their sum over the span.
 */
public final class Ode {
    /** The right-hand side. */
    @FunctionalInterface
    public interface Field {
        /** Overwrites {@code slope} with f(time, y), and leaves {@code y} as it is. */
        void evaluate(double time, double[] y, double[] slope);
    }

    private final Field field;
    private final Timeline timeline;
    private final NoiseWatch noise;
    private final double span;
    private final double[][] stages;
    private final double[] y;
    private final double[] before;
    private final double[] work;
    private double time;
    private double previousTime;
    private double proposal;
    private double maxStep = Double.POSITIVE_INFINITY;
    private boolean dense;
    private int crawling;

    /** Starts from a copy of {@code initial}. Steps stop at the timeline's edges. */
    public Ode(Field field, Timeline timeline, double tolerance, double time, double[] initial) {
        this.field = field;
        this.timeline = timeline;
        this.noise = new NoiseWatch(tolerance);
        this.span = timeline.edge(timeline.segments()) - timeline.edge(0);
        this.stages = new double[DormandPrince.STAGES_WITH_DENSE][initial.length];
        this.y = initial.clone();
        this.before = initial.clone();
        this.work = new double[initial.length];
        this.time = time;
        this.previousTime = time;
        this.proposal = span / 100;
    }

    public Ode maxStep(double longest) {
        maxStep = longest;
        return this;
    }

    /** Tries this length for the next step, which saves a short integration the search for one. */
    public Ode proposing(double length) {
        proposal = length;
        return this;
    }

    public double time() {
        return time;
    }

    /** The start of the last step. */
    public double previousTime() {
        return previousTime;
    }

    /** The live state at {@link #time}. The caller may change it between steps. */
    public double[] state() {
        return y;
    }

    /** Steps until {@link #time} is {@code target}. */
    public void advanceTo(double target) {
        while (time < target) {
            step(target);
        }
    }

    /**
     * Takes one accepted step that ends no later than {@code limit}, which is within the timeline.
     *
     * @throws ArithmeticException if no step is small enough; its message gives the cause at {@link #time}
     */
    public void step(double limit) {
        Errand.check();
        int segment = timeline.segmentAt(time);
        double stop = Math.min(limit, timeline.edge(segment + 1));
        System.arraycopy(y, 0, before, 0, y.length);
        previousTime = time;
        dense = false;
        field.evaluate(timeline.inside(segment, time), before, stages[0]);
        while (time == previousTime) {
            double wanted = Math.min(proposal, maxStep);
            double probe = NoiseWatch.STRETCH * wanted;
            if (wanted == proposal
                    && probe < stop - time
                    && noise.wantsProbe(wanted / span)
                    && !noise.probe(attempt(segment, probe), probe / span)) {
                throw new ArithmeticException(
                        "a coefficient is too noisy there to be integrated, as when a formula loses its digits to cancellation");
            }
            double end = wanted >= stop - time ? stop : time + wanted;
            double h = end - time;
            crawling = DormandPrince.crawling(crawling, wanted / span);
            if (!(h > 0) || crawling < 0) {
                throw new ArithmeticException(
                        "the equation is singular or noisy there, or changes over 1e8 times faster than the time span");
            }
            double estimate = attempt(segment, h);
            double error = estimate / noise.allowance(h / span);
            double next = Math.min(h, wanted) * DormandPrince.growth(error);
            proposal = error <= 1 && end == stop ? Math.max(next, proposal) : next;
            if (error <= 1) {
                time = end;
                noise.charge(noise.excess(estimate, h / span));
            }
        }
    }

    /** Overwrites {@code out} with y at a time within the last step, to seventh order. */
    public void interpolate(double at, double[] out) {
        double h = time - previousTime;
        for (int s = DormandPrince.STAGES; !dense && s < DormandPrince.STAGES_WITH_DENSE; s++) {
            stage(s, timeline.segmentAt(previousTime), h);
        }
        dense = true;
        combine(DormandPrince.denseWeights(h == 0 ? 0 : (at - previousTime) / h), h, before, out);
    }

    /** Overwrites y with the end of a step, and returns its relative error. */
    private double attempt(int segment, double h) {
        for (int s = 1; s < DormandPrince.STAGES; s++) {
            stage(s, segment, h);
        }
        combine(DormandPrince.weights(DormandPrince.STAGES), h, before, y);
        return error(h);
    }

    private void stage(int s, int segment, double h) {
        combine(DormandPrince.weights(s), h, before, work);
        field.evaluate(timeline.inside(segment, previousTime + DormandPrince.node(s) * h), work, stages[s]);
    }

    private void combine(double[] weights, double h, double @Nullable [] base, double[] out) {
        if (base == null) {
            Arrays.fill(out, 0);
        } else {
            System.arraycopy(base, 0, out, 0, out.length);
        }
        for (int s = 0; s < weights.length; s++) {
            if (weights[s] != 0) {
                Dense.addScaled(out, h * weights[s], stages[s], out.length);
            }
        }
    }

    private double error(double h) {
        combine(DormandPrince.errorWeights(5), h, null, work);
        double fifth = largest(work);
        combine(DormandPrince.errorWeights(3), h, null, work);
        double third = largest(work);
        double size = largest(before) > 0 ? largest(before) : largest(y);
        return fifth == 0 ? 0 : DormandPrince.error(Math.pow(fifth / size, 2), Math.pow(third / size, 2));
    }

    private static double largest(double[] x) {
        double largest = 0;
        for (double value : x) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }
}
