package unravel.numerics.step;

import java.util.Arrays;

/** ψ(θ) = c₀ + θ(c₁ + θ′(c₂ + θ(c₃ + …))), where θ′ is θ, or 1 − θ if it alternates. */
final class NestedPolynomial extends Polynomial {
    private final boolean alternating;

    NestedPolynomial(Workspace workspace, int terms, boolean alternating) {
        super(workspace, terms);
        this.alternating = alternating;
    }

    @Override
    void weigh(double[] theta, double[][] out, int n) {
        Arrays.fill(out[0], 0, n, 1);
        for (int j = 1; j < out.length; j++) {
            boolean complement = alternating && j % 2 == 0;
            multiply(out[j], out[j - 1], complement ? 1 : 0, complement ? -1 : 1, theta, n);
        }
    }

    private static void multiply(double[] out, double[] previous, double offset, double sign, double[] theta, int n) {
        for (int l = 0; l < n; l++) {
            out[l] = previous[l] * (offset + sign * theta[l]);
        }
    }
}
