package unravel.core.integrate;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import unravel.api.Timeline;
import unravel.api.numerics.DormandPrince;
import unravel.api.numerics.NoiseWatch;
import unravel.core.linalg.Batch;
import unravel.core.linalg.Clock;
import unravel.core.linalg.Combiner;
import unravel.core.linalg.Layout;
import unravel.core.linalg.Workspace;

/** The Dormand–Prince method of order 8, for any slope. Stages are stored times the step, so all lanes share weights. */
public final class RungeKuttaStepper implements Stepper {
    private final Slope slope;
    private final Clock clock;
    private final Timeline timeline;
    private final double tolerance;
    private final IntToDoubleFunction longestStep;
    private final double span;
    private final Polynomial polynomial;
    private final Batch[] stages = new Batch[DormandPrince.STAGES_WITH_DENSE];
    private final Combiner combiner;
    private final Batch work;
    private final double[] earliest;
    private final double[] latest;
    private final double[] norm;
    private final double[] fifth;
    private final double[] third;

    public RungeKuttaStepper(
            Workspace workspace,
            Slope slope,
            Clock clock,
            Timeline timeline,
            double tolerance,
            IntToDoubleFunction longestStep) {
        Layout layout = workspace.layout();
        this.slope = slope;
        this.clock = clock;
        this.timeline = timeline;
        this.tolerance = tolerance;
        this.longestStep = longestStep;
        this.span = timeline.edge(timeline.segments()) - timeline.edge(0);
        this.polynomial = new NestedPolynomial(workspace, layout.lanes(), DormandPrince.DENSE_TERMS + 1, true);
        this.work = workspace.newBatch();
        this.earliest = new double[layout.lanes()];
        this.latest = new double[layout.lanes()];
        this.norm = new double[layout.lanes()];
        this.fifth = new double[layout.lanes()];
        this.third = new double[layout.lanes()];
        Arrays.setAll(stages, s -> workspace.newBatch());
        this.combiner = new Combiner(stages);
    }

    @Override
    public Polynomial polynomial() {
        return polynomial;
    }

    @Override
    public void advance(Step step) {
        int n = step.lanes;
        NoiseWatch noise = step.noise(tolerance);
        double proposed = step.proposal[0];
        double stretched = NoiseWatch.STRETCH * proposed;
        boolean probing = stretched < timeline.edge(step.segment[0] + 1) - step.time[0]
                && stretched <= longestStep.applyAsDouble(step.segment[0])
                && noise.wantsProbe(proposed / span);
        step.proposal[0] = probing ? stretched : proposed;
        for (int l = 0; l < n; l++) {
            step.reach(l, Math.min(step.proposal[l], longestStep.applyAsDouble(step.segment[l])), timeline);
            step.unit[l] = Math.max(step.until[l] - step.time[l], Double.MIN_NORMAL);
            earliest[l] = timeline.inside(step.segment[l], step.time[l]);
            latest[l] = timeline.inside(step.segment[l], step.until[l]);
        }
        for (int s = 0; s < stages.length; s++) {
            setTimes(step, DormandPrince.node(s));
            combiner.combine(work, polynomial.start(), DormandPrince.weights(s), n);
            slope.evaluate(clock, work, stages[s], n);
            stages[s].scale(step.unit, n);
        }
        for (int j = 0; j < DormandPrince.DENSE_TERMS; j++) {
            combiner.combine(polynomial.terms[j + 1], null, DormandPrince.denseTerm(j), n);
        }
        polynomial.start().normSquared(norm, n);
        estimate(5, fifth, n);
        estimate(3, third, n);
        // The stages of the dense output are outside the estimate, but must be finite too.
        polynomial.terms[DormandPrince.DENSE_TERMS].normSquared(earliest, n);
        for (int l = 0; l < n; l++) {
            double estimate = Double.isFinite(earliest[l]) ? DormandPrince.error(fifth[l], third[l]) : Double.NaN;
            if (probing && l == 0) {
                // The first lane's step only tests for noise. A proposal of zero tells the caller to give up.
                reject(step, l, noise.probe(estimate, stretched / span) ? proposed : 0, estimate);
            } else {
                control(step, l, estimate / DormandPrince.allowance(noise.tolerance(), step.unit[l] / span));
            }
        }
    }

    private void setTimes(Step step, double node) {
        double[] times = clock.reset();
        for (int l = 0; l < step.lanes; l++) {
            double time = step.time[l] + node * step.unit[l];
            times[l] = time < earliest[l] ? earliest[l] : time > latest[l] ? latest[l] : time;
        }
    }

    /** The squared relative error of the state, plus that of the weight. */
    private void estimate(int order, double[] out, int n) {
        combiner.combine(work, null, DormandPrince.errorWeights(order), n);
        work.normSquared(out, n);
        double[] growth = work.growth();
        for (int l = 0; l < n; l++) {
            out[l] = out[l] / norm[l] + growth[l] * growth[l];
        }
    }

    private void control(Step step, int lane, double error) {
        double length = step.unit[lane];
        double next = Math.min(length, step.proposal[lane]) * DormandPrince.growth(error);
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
