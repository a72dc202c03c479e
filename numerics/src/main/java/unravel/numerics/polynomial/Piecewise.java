package unravel.numerics.polynomial;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import unravel.numerics.Rising;

/** A function of time that is a polynomial between any two edges. */
public final class Piecewise implements DoubleUnaryOperator {
    /** Of the degree that a {@link CoefficientScan} follows, so that it need not cut the pieces again. */
    public static final Legendre RULE = new Legendre(12);

    private static final int TERMS = RULE.size;

    /** [n][p]: the factor of xᵖ in Pₙ(x). At this degree, powers lose no digits that matter and are quicker. */
    private static final double[][] POWERS = new double[TERMS][TERMS];

    static {
        POWERS[0][0] = 1;
        POWERS[1][1] = 1;
        for (int n = 2; n < TERMS; n++) {
            for (int p = 0; p <= n; p++) {
                POWERS[n][p] = Legendre.next(n, 1, p == 0 ? 0 : POWERS[n - 1][p - 1], POWERS[n - 2][p]);
            }
        }
    }

    private final double start;
    private final double[] edges;
    private final double[] powers;

    /**
     * @param edges counted from the start
     * @param values at the nodes of every piece
     * @param fromZero whether it is to be exactly 0 at the start, so that no rate begins below zero by rounding
     */
    public Piecewise(double start, double[] edges, double[] values, boolean fromZero) {
        this.start = start;
        this.edges = edges;
        this.powers = new double[values.length];
        for (int first = 0; first < values.length; first += TERMS) {
            double[] series = RULE.series(Arrays.copyOfRange(values, first, first + TERMS));
            if (first == 0 && fromZero) {
                series[TERMS - 1] += Legendre.value(series, -1);
            }
            for (int n = 0; n < TERMS; n++) {
                for (int p = 0; p <= n; p++) {
                    powers[first + p] += series[n] * POWERS[n][p];
                }
            }
        }
    }

    @Override
    public double applyAsDouble(double time) {
        double t = time - start;
        int piece = Rising.interval(edges, t);
        double x = Math.max(-1, Math.min(1, 2 * (t - edges[piece]) / (edges[piece + 1] - edges[piece]) - 1));
        double sum = 0;
        for (int k = (piece + 1) * TERMS - 1; k >= piece * TERMS; k--) {
            sum = sum * x + powers[k];
        }
        return sum;
    }
}
