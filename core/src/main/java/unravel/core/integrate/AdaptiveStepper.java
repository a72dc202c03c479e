package unravel.core.integrate;

import java.util.function.IntToDoubleFunction;
import unravel.api.Timeline;
import unravel.api.numerics.DormandPrince;
import unravel.api.numerics.NoiseWatch;
import unravel.core.linalg.Clock;

/** A stepper that tries each lane's proposed length, and keeps or rejects the step by an estimate of its error. */
abstract class AdaptiveStepper implements Stepper {
    final Clock clock;
    final Polynomial polynomial;
    private final Timeline timeline;
    private final double tolerance;
    private final IntToDoubleFunction longestStep;
    private final double span;
    private final double[] earliest;
    private final double[] latest;
    private final double[] errors;

    AdaptiveStepper(
            Polynomial polynomial, Clock clock, Timeline timeline, double tolerance, IntToDoubleFunction longestStep) {
        int lanes = polynomial.start().growth().length;
        this.polynomial = polynomial;
        this.clock = clock;
        this.timeline = timeline;
        this.tolerance = tolerance;
        this.longestStep = longestStep;
        this.span = timeline.edge(timeline.segments()) - timeline.edge(0);
        this.earliest = new double[lanes];
        this.latest = new double[lanes];
        this.errors = new double[lanes];
    }

    /** Fills the polynomial for steps of the length {@link Step#unit}, and {@code errors} with their relative errors. */
    abstract void attempt(Step step, double[] errors);

    @Override
    public final Polynomial polynomial() {
        return polynomial;
    }

    @Override
    public final void advance(Step step) {
        NoiseWatch noise = step.noise(tolerance);
        double proposed = step.proposal[0];
        double stretched = NoiseWatch.STRETCH * proposed;
        boolean probing = stretched < timeline.edge(step.segment[0] + 1) - step.time[0]
                && stretched <= longestStep.applyAsDouble(step.segment[0])
                && noise.wantsProbe(proposed / span);
        step.proposal[0] = probing ? stretched : proposed;
        for (int l = 0; l < step.lanes; l++) {
            step.reach(l, Math.min(step.proposal[l], longestStep.applyAsDouble(step.segment[l])), timeline);
            step.unit[l] = Math.max(step.until[l] - step.time[l], Double.MIN_NORMAL);
            earliest[l] = timeline.inside(step.segment[l], step.time[l]);
            latest[l] = timeline.inside(step.segment[l], step.until[l]);
        }
        attempt(step, errors);
        double excess = 0;
        for (int l = 0; l < step.lanes; l++) {
            if (probing && l == 0) {
                // The first lane's step only tests for noise. A proposal of zero tells the caller to give up.
                reject(step, l, noise.probe(errors[l], stretched / span) ? proposed : 0, errors[l]);
            } else {
                double fraction = step.unit[l] / span;
                double error = errors[l] / noise.allowance(fraction);
                excess = error <= 1 ? Math.max(excess, noise.excess(errors[l], fraction)) : excess;
                control(step, l, error);
            }
        }
        noise.charge(excess);
    }

    /** Sets the clock to this fraction of each lane's step. */
    final void setTimes(Step step, double node) {
        double[] times = clock.reset();
        for (int l = 0; l < step.lanes; l++) {
            double time = step.time[l] + node * step.unit[l];
            times[l] = time < earliest[l] ? earliest[l] : time > latest[l] ? latest[l] : time;
        }
    }

    private void control(Step step, int lane, double error) {
        double next = Math.min(step.unit[lane], step.proposal[lane]) * DormandPrince.growth(error);
        if (error <= 1) {
            boolean cutShort = step.until[lane] == timeline.edge(step.segment[lane] + 1);
            step.proposal[lane] = cutShort ? Math.max(next, step.proposal[lane]) : next;
        } else {
            reject(step, lane, next, error);
        }
    }

    private void reject(Step step, int lane, double next, double error) {
        step.proposal[lane] = next;
        step.until[lane] = step.time[lane];
        for (int j = 1; !(error < 1e100) && j < polynomial.terms.length; j++) {
            polynomial.terms[j].clear(lane);
        }
    }
}
