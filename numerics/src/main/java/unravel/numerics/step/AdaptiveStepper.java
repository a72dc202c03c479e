package unravel.numerics.step;

import unravel.numerics.Segments;

/** A stepper that tries each lane's proposed length, and keeps or rejects the step by an estimate of its error. */
abstract class AdaptiveStepper implements Stepper {
    final Clock clock;
    final Polynomial polynomial;
    private final Segments segments;
    private final StepLimits limits;
    private final double span;
    private final double[] earliest;
    private final double[] latest;
    private final double[] errors;

    AdaptiveStepper(Polynomial polynomial, Clock clock, StepLimits limits) {
        int lanes = polynomial.start().growth().length;
        this.polynomial = polynomial;
        this.clock = clock;
        this.segments = limits.segments();
        this.limits = limits;
        this.span = segments.span();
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
        StepControl control = step.control(limits.tolerance());
        double proposed = step.proposal[0];
        double stretched = StepControl.STRETCH * proposed;
        boolean probing = stretched < step.stop(0, segments) - step.time[0]
                && stretched <= limits.longest(step.segment[0])
                && control.wantsProbe(proposed / span);
        step.proposal[0] = probing ? stretched : proposed;
        for (int l = 0; l < step.lanes; l++) {
            step.reach(l, Math.min(step.proposal[l], limits.longest(step.segment[l])), segments);
            step.unit[l] = Math.max(step.until[l] - step.time[l], Double.MIN_NORMAL);
            earliest[l] = segments.inside(step.segment[l], step.time[l]);
            latest[l] = segments.inside(step.segment[l], step.until[l]);
        }
        attempt(step, errors);

        for (int l = 0; l < step.lanes; l++) {
            if (probing && l == 0) {
                // The first lane's step only tests for noise. A proposal of zero tells the caller to give up.
                reject(step, l, control.probe(errors[l], stretched / span) ? proposed : 0, errors[l]);
            } else {
                double fraction = step.unit[l] / span;
                double length = Math.min(step.unit[l], step.proposal[l]);
                boolean cutShort = step.until[l] == step.stop(l, segments);
                double next = control.next(errors[l], fraction, length, step.proposal[l], cutShort);
                if (control.accepts(errors[l], fraction)) {
                    step.proposal[l] = next;
                } else {
                    reject(step, l, next, errors[l]);
                }
            }
        }
        control.settle();
    }

    /** Sets the clock to this fraction of each lane's step. */
    final void setTimes(Step step, double node) {
        double[] times = clock.reset();
        for (int l = 0; l < step.lanes; l++) {
            double time = step.time[l] + node * step.unit[l];
            times[l] = time < earliest[l] ? earliest[l] : time > latest[l] ? latest[l] : time;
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
