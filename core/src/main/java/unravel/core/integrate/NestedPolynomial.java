package unravel.core.integrate;

import unravel.core.batch.Batch;
import unravel.core.batch.Layout;

/** ψ(θ) = c₀ + θ(c₁ + θ′(c₂ + θ(c₃ + …))), where θ′ is θ, or 1 − θ if it alternates. */
final class NestedPolynomial extends Polynomial {
    private final boolean alternating;
    private final double[][] complements;

    /** The number of terms is a multiple of four. */
    NestedPolynomial(Layout layout, int capacity, int terms, boolean alternating) {
        super(layout, capacity, terms);
        this.alternating = alternating;
        this.complements = new double[AT_ONCE][capacity];
    }

    @Override
    public void evaluate(double[][] thetas, Batch[] outs, int from, int to, int n) {
        for (int k = from; alternating && k < to; k++) {
            double[] theta = thetas[k];
            double[] complement = complements[k];
            for (int l = 0; l < n; l++) {
                complement[l] = 1 - theta[l];
            }
        }
        Batch.horner(terms, thetas, alternating ? complements : thetas, outs, from, to, n);
    }

    @Override
    public Polynomial narrower(Layout layout, int capacity) {
        return new NestedPolynomial(layout, capacity, terms.length, alternating);
    }
}
