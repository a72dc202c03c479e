package unravel.numerics.step;

import java.util.Arrays;

/**
 * Foretells from the first terms of a Taylor series where ‖ψ(θ)‖² falls to a given level. It follows the eighth root of
 * that norm, whose series converges faster. A step that ends there needs no search for its jump.
 */
final class NormForecast {
    private static final int ORDER = 4;
    private static final double POWER = 0.125;

    /** [order][lane]: the series of ‖ψ‖², and that of (‖ψ‖²/‖c₀‖²)^⅛. */
    private final double[][] norm;

    private final double[][] root;
    private final double[] product;

    NormForecast(int lanes) {
        norm = new double[ORDER + 1][lanes];
        root = new double[ORDER + 1][lanes];
        product = new double[lanes];
        Arrays.fill(root[0], 1);
    }

    /** {@code first} holds ‖c₀‖². */
    void expand(Batch[] terms, double[] first, int n) {
        for (int m = 1; m <= ORDER; m++) {
            Arrays.fill(norm[m], 0, n, 0);
            for (int j = 0; 2 * j <= m; j++) {
                terms[j].overlap(terms[m - j], product, n);
                for (int l = 0; l < n; l++) {
                    norm[m][l] += (2 * j == m ? 1 : 2) * product[l] / first[l];
                }
            }
            // Euler's rule for a power of a series.
            Arrays.fill(root[m], 0, n, 0);
            for (int j = 1; j <= m; j++) {
                double weight = (POWER * j - (m - j)) / m;
                for (int l = 0; l < n; l++) {
                    root[m][l] += weight * norm[j][l] * root[m - j][l];
                }
            }
        }
    }

    /** The θ at which the norm has fallen by this factor, if that is clearly within (0, end); otherwise end. */
    double crossing(int lane, double factor, double end) {
        double level = Math.sqrt(Math.sqrt(Math.sqrt(factor)));
        double theta = end;
        for (int iteration = 0; iteration < 3; iteration++) {
            double value = root[ORDER][lane];
            double slope = 0;
            for (int m = ORDER - 1; m >= 0; m--) {
                slope = slope * theta + value;
                value = value * theta + root[m][lane];
            }
            theta -= (value - level) / slope;
            if (!(theta < end)) {
                return end;
            }
        }
        return theta > 1e-4 * end ? theta : end;
    }
}
