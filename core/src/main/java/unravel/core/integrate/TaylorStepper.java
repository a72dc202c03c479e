package unravel.core.integrate;

import unravel.api.Timeline;
import unravel.core.batch.Batch;
import unravel.core.batch.Kernel;
import unravel.core.batch.Layout;
import unravel.core.sampling.Accuracy;

/**
 * ψ(t + θτ) = Σ θʲ(τG)ʲψ/j! for a constant generator G, with τ = 1/‖G‖. The terms come first, and each lane then goes as
 * far as its last term allows, so no step is rejected. The series is its own dense output.
 */
public final class TaylorStepper implements Stepper {

    /** Beyond this θ the last term could have underflowed. */
    private static final double FARTHEST = 1e5;

    private final Kernel generator;
    private final double unit;
    private final Timeline timeline;
    private final Accuracy accuracy;
    private final double span;
    private final Polynomial polynomial;
    private final double[] first;
    private final double[] last;

    /** {@code norm} is an upper bound of ‖G‖, and {@code terms} a multiple of four. */
    public TaylorStepper(
            Layout layout, Kernel generator, double norm, int terms, Timeline timeline, Accuracy accuracy) {
        this.generator = generator;
        this.timeline = timeline;
        this.accuracy = accuracy;
        this.span = timeline.edge(timeline.segments()) - timeline.edge(0);
        this.unit = 1 / Math.max(norm, 1 / span);
        this.polynomial = new Polynomial(layout, layout.lanes(), terms, false);
        this.first = new double[layout.lanes()];
        this.last = new double[layout.lanes()];
    }

    @Override
    public Polynomial polynomial() {
        return polynomial;
    }

    @Override
    public void advance(Step step) {
        int n = step.lanes;
        Batch[] terms = polynomial.terms;
        int order = terms.length - 1;
        for (int j = 1; j <= order; j++) {
            generator.apply(unit / j, terms[j - 1], terms[j], n);
        }
        terms[0].normSquared(first, n);
        terms[order].normSquared(last, n);
        for (int l = 0; l < n; l++) {
            // The last term, size·θ^order, is the error estimate. It may take the share θτ/span of the tolerance.
            double size = Math.sqrt(last[l] / first[l]);
            double allowance = Math.max(accuracy.tolerance() * unit / span, 1e-16);
            double theta = Math.min(StrictMath.pow(allowance / size, 1.0 / (order - 1)), FARTHEST);
            step.unit[l] = unit;
            step.proposal[l] = theta * unit;
            step.reach(l, Math.min(step.proposal[l], accuracy.maxStep()), timeline);
        }
    }
}
