package unravel.numerics.step;

import java.util.Arrays;

/** ψ(θ) = Σ θʲFⱼcⱼ, with the Bessel functions scaled to start at 1: Fⱼ = j!(2/x)ʲJⱼ(x) at x = bθ. */
final class ChebyshevSeries extends Polynomial {

    /** Each lane's b. */
    final double[] band;

    private final double[] factors;

    ChebyshevSeries(Workspace workspace, int terms) {
        super(workspace, terms);
        this.band = new double[workspace.layout().lanes()];
        this.factors = new double[band.length];
    }

    /** Adds to the term j, which holds τGcⱼ₋₁/j, its share of cⱼ₋₂ in the listed lanes. */
    void completeTerm(int j, int[] lanes, int count, int n) {
        double share = (j == 2 ? 0.5 : 0.25) / (j * (j - 1));
        Arrays.fill(factors, 0, n, 0);
        for (int k = 0; k < count; k++) {
            factors[lanes[k]] = share * band[lanes[k]] * band[lanes[k]];
        }
        terms[j].add(factors, null, terms[j - 2], n);
    }

    @Override
    void weigh(double[] theta, double[][] out, int n) {
        for (int l = 0; l < n; l++) {
            weighLane(theta[l], out, l);
        }
    }

    /** Fⱼ₋₁ = Fⱼ − qFⱼ₊₁/(j(j + 1)) with q = x²/4, which is stable downwards. */
    private void weighLane(double theta, double[][] out, int lane) {
        double q = 0.25 * (band[lane] * theta) * (band[lane] * theta);
        double above = 1;
        double current = 1;
        // Enough of the power series of the two highest Fⱼ for every θ that a step reaches.
        for (int k = Math.max(18, 3 * terms.length / 4); k > 0; k--) {
            above = 1 - q / (k * (terms.length + 1 + k)) * above;
            current = 1 - q / (k * (terms.length + k)) * current;
        }
        for (int j = terms.length; j > 0; j--) {
            double below = current - q / (j * (j + 1)) * above;
            above = current;
            current = below;
            out[j - 1][lane] = below;
        }
        double power = 1;
        for (double[] weight : out) {
            weight[lane] *= power;
            power *= theta;
        }
    }
}
