package unravel.numerics.step;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The dense output of a step: ψ(θ) = Σ wⱼ(θ)cⱼ, with c₀ = ψ(0). */
public abstract sealed class Polynomial permits NestedPolynomial, ChebyshevSeries {
    /** The logarithm of a lane's weight at θ. */
    @FunctionalInterface
    interface Weights {
        double logarithm(int lane, double theta);
    }

    /** The most points that one evaluation takes. */
    public static final int AT_ONCE = 9;

    final Batch[] terms;

    /** How many of the terms the last step has filled. */
    int used;

    /** Where the weights come from, if the terms do not hold them. */
    @Nullable
    Weights weights;

    private final Combiner combiner;

    /** [point][term][lane]. */
    private final double[][][] factors;

    private final double[][] oneTheta = new double[1][];
    private final Batch[] oneOut = new Batch[1];

    Polynomial(Workspace workspace, int terms) {
        this.terms = new Batch[terms];
        this.factors = new double[AT_ONCE][terms][workspace.layout().lanes()];
        Arrays.setAll(this.terms, j -> workspace.newBatch());
        this.used = terms;

        this.combiner = new Combiner(this.terms);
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
            weigh(thetas[k], factors[k], n);
        }
        combiner.sums(factors, 0, used, outs, from, to, n);
        for (int k = from; weights != null && k < to; k++) {
            for (int l = 0; l < n; l++) {
                outs[k].growth()[l] = weights.logarithm(l, thetas[k][l]);
            }
        }
    }

    /** The wⱼ(θ) of the terms in use, in the first lane. */
    final double[] weights(double theta) {
        weigh(new double[] {theta}, factors[0], 1);
        double[] all = new double[used];
        Arrays.setAll(all, j -> factors[0][j][0]);
        return all;
    }

    /** Overwrites out[j] with each lane's wⱼ(θ). */
    abstract void weigh(double[] theta, double[][] out, int n);
}
