package unravel.core.integrate;

import java.util.Arrays;
import unravel.core.linalg.Batch;
import unravel.core.linalg.Layout;

/** The dense output of a step: ψ(θ) = Σ wⱼ(θ)cⱼ, with c₀ = ψ(0). */
public abstract sealed class Polynomial permits NestedPolynomial, ChebyshevSeries {
    /** The most points that one evaluation takes. */
    public static final int AT_ONCE = 6;

    final Batch[] terms;

    /** [point][term][lane]. */
    private final double[][][] weights;

    private final double[][] oneTheta = new double[1][];
    private final Batch[] oneOut = new Batch[1];

    Polynomial(Layout layout, int capacity, int terms) {
        this.terms = new Batch[terms];
        this.weights = new double[AT_ONCE][terms][capacity];
        Arrays.setAll(this.terms, j -> layout.newBatch(capacity));
    }

    /** The states at the start of the step, c₀. */
    public final Batch start() {
        return terms[0];
    }

    /** Makes {@code states} the start of the next step, and hands back the batch that was. */
    public final Batch restart(Batch states) {
        Batch old = terms[0];
        terms[0] = states;
        return old;
    }

    /** Overwrites {@code out} with each lane's state at its own θ. */
    public final void evaluate(double[] theta, Batch out, int n) {
        oneTheta[0] = theta;
        oneOut[0] = out;
        evaluate(oneTheta, oneOut, 0, 1, n);
    }

    /** The same at a range of points, which in a large space costs little more than one. */
    public final void evaluate(double[][] thetas, Batch[] outs, int from, int to, int n) {
        for (int k = from; k < to; k++) {
            weigh(thetas[k], weights[k], n);
        }
        Batch.sums(terms, weights, outs, from, to, n);
    }

    /** Overwrites out[j] with each lane's wⱼ(θ). */
    abstract void weigh(double[] theta, double[][] out, int n);

    /** An empty polynomial of the same kind, for {@link #gather}. */
    public abstract Polynomial narrower(Layout layout, int capacity);

    /** Overwrites the first {@code count} lanes with those of the source that have these numbers. */
    public void gather(Polynomial source, int[] lanes, int count) {
        for (int j = 0; j < terms.length; j++) {
            terms[j].gather(source.terms[j], lanes, count);
        }
    }
}
