package unravel.core.integrate;

import java.util.Arrays;
import unravel.core.batch.Batch;
import unravel.core.batch.Layout;

/** The dense output of a step: ψ(θ) = c₀ + θ(c₁ + θ′(c₂ + θ(c₃ + …))), where θ′ is θ, or 1 − θ if it alternates. */
public final class Polynomial {
    /** The most points that one evaluation takes. */
    public static final int AT_ONCE = 4;

    final Batch[] terms;
    private final boolean alternating;
    private final double[][] complements;
    private final double[][] oneTheta = new double[1][];
    private final Batch[] oneOut = new Batch[1];

    Polynomial(Layout layout, int capacity, int terms, boolean alternating) {
        this.terms = new Batch[terms];
        this.alternating = alternating;
        this.complements = new double[AT_ONCE][capacity];
        Arrays.setAll(this.terms, j -> layout.newBatch(capacity));
    }

    /** The states at the start of the step, c₀. */
    public Batch start() {
        return terms[0];
    }

    /** Makes {@code states} the start of the next step, and hands back the batch that was. */
    public Batch restart(Batch states) {
        Batch old = terms[0];
        terms[0] = states;
        return old;
    }

    /** Overwrites {@code out} with each lane's state at its own θ. */
    public void evaluate(double[] theta, Batch out, int n) {
        oneTheta[0] = theta;
        oneOut[0] = out;
        evaluate(oneTheta, oneOut, 1, n);
    }

    /** The same at {@code count} points, which in a large space costs little more than one. */
    public void evaluate(double[][] thetas, Batch[] outs, int count, int n) {
        for (int k = 0; alternating && k < count; k++) {
            double[] theta = thetas[k];
            double[] complement = complements[k];
            for (int l = 0; l < n; l++) {
                complement[l] = 1 - theta[l];
            }
        }
        Batch.horner(terms, thetas, alternating ? complements : null, outs, count, n);
    }

    /** An empty polynomial of the same kind, for {@link #gather}. */
    public Polynomial narrower(Layout layout, int capacity) {
        return new Polynomial(layout, capacity, terms.length, alternating);
    }

    /** Overwrites the first {@code count} lanes with those of the source that have these numbers. */
    public void gather(Polynomial source, int[] lanes, int count) {
        for (int j = 0; j < terms.length; j++) {
            terms[j].gather(source.terms[j], lanes, count);
        }
    }
}
