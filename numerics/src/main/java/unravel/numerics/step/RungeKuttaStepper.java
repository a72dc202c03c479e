package unravel.numerics.step;

import java.util.Arrays;

/** The Dormand–Prince method of order 8, for any slope. Stages are stored times the step, so all lanes share weights. */
public final class RungeKuttaStepper extends AdaptiveStepper {
    private final Slope slope;
    private final Batch[] stages = new Batch[DormandPrince.STAGES_WITH_DENSE];
    private final Combiner combiner;
    private final Batch work;
    private final double[] norm;
    private final double[] fifth;
    private final double[] third;

    public RungeKuttaStepper(Workspace workspace, Slope slope, Clock clock, StepLimits limits) {
        super(new NestedPolynomial(workspace, DormandPrince.DENSE_TERMS + 1, true), clock, limits);
        int lanes = workspace.layout().lanes();
        this.slope = slope;
        this.work = workspace.newBatch();
        this.norm = new double[lanes];
        this.fifth = new double[lanes];
        this.third = new double[lanes];
        Arrays.setAll(stages, s -> workspace.newBatch());
        this.combiner = new Combiner(stages);
    }

    @Override
    void attempt(Step step, double[] errors) {
        int n = step.lanes;
        for (int s = 0; s < stages.length; s++) {
            setTimes(step, DormandPrince.node(s));
            combiner.combine(work, polynomial.start(), DormandPrince.weights(s));
            slope.evaluate(clock, work, stages[s], n);
            stages[s].scale(step.unit, n);
        }
        for (int j = 0; j < DormandPrince.DENSE_TERMS; j++) {
            combiner.combine(polynomial.terms[j + 1], null, DormandPrince.denseTerm(j));
        }
        polynomial.start().normSquared(norm, n);
        estimate(5, fifth, n);
        estimate(3, third, n);
        // The stages of the dense output are outside the estimate, but must be finite too.
        polynomial.terms[DormandPrince.DENSE_TERMS].normSquared(errors, n);
        for (int l = 0; l < n; l++) {
            errors[l] = Double.isFinite(errors[l]) ? DormandPrince.error(fifth[l], third[l]) : Double.NaN;
        }
    }

    /** The squared relative error of the state, plus that of the weight. */
    private void estimate(int order, double[] out, int n) {
        combiner.combine(work, null, DormandPrince.errorWeights(order));
        work.normSquared(out, n);
        double[] growth = work.growth();
        for (int l = 0; l < n; l++) {
            out[l] = out[l] / norm[l] + growth[l] * growth[l];
        }
    }
}
