package unravel.numerics.step;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import unravel.numerics.Errand;
import unravel.numerics.Segments;
import unravel.numerics.kernel.Sums;

/**
 * For small systems: adaptive integration of y' = f(t, y) with {@link DormandPrince}, one step at a time. Errors are relative to the largest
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
    private final Segments segments;
    private final StepControl control;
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

    /** Starts from a copy of {@code initial}. Steps stop at the cuts. */
    public Ode(Field field, Segments segments, double tolerance, double time, double[] initial) {
        this.field = field;
        this.segments = segments;
        this.control = new StepControl(tolerance);
        this.span = segments.span();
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
     * Takes one accepted step that ends no later than {@code limit}, which is within the span.
     *
     * @throws ArithmeticException if no step is small enough; its message gives the cause at {@link #time}
     */
    public void step(double limit) {
        Errand.check();
        int segment = segments.at(time);
        double stop = Math.min(limit, segments.edge(segment + 1));
        System.arraycopy(y, 0, before, 0, y.length);
        previousTime = time;
        dense = false;
        field.evaluate(segments.inside(segment, time), before, stages[0]);
        while (time == previousTime) {
            double wanted = Math.min(proposal, maxStep);
            double probe = StepControl.STRETCH * wanted;
            if (wanted == proposal
                    && probe < stop - time
                    && control.wantsProbe(wanted / span)
                    && !control.probe(attempt(segment, probe), probe / span)) {
                throw new ArithmeticException(
                        "a coefficient is too noisy there to be integrated, as when a formula loses its digits to cancellation");
            }
            double end = wanted >= stop - time ? stop : time + wanted;
            double h = end - time;
            crawling = StepControl.crawling(crawling, wanted / span);
            if (!(h > 0) || crawling < 0) {
                throw new ArithmeticException(
                        "the equation is singular or noisy there, or changes over 1e8 times faster than the time span");
            }
            double estimate = attempt(segment, h);
            proposal = control.next(estimate, h / span, Math.min(h, wanted), proposal, end == stop);
            time = control.accepts(estimate, h / span) ? end : time;
            control.settle();
        }
    }

    /** Overwrites {@code out} with y at a time within the last step, to seventh order. */
    public void interpolate(double at, double[] out) {
        double h = time - previousTime;
        for (int s = DormandPrince.STAGES; !dense && s < DormandPrince.STAGES_WITH_DENSE; s++) {
            stage(s, segments.at(previousTime), h);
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
        field.evaluate(segments.inside(segment, previousTime + DormandPrince.node(s) * h), work, stages[s]);
    }

    private void combine(double[] weights, double h, double @Nullable [] base, double[] out) {
        if (base == null) {
            Arrays.fill(out, 0);
        } else {
            System.arraycopy(base, 0, out, 0, out.length);
        }
        for (int s = 0; s < weights.length; s++) {
            if (weights[s] != 0) {
                Sums.addScaled(out, h * weights[s], stages[s], out.length);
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
