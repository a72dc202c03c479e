package unravel.numerics.polynomial;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/** Polynomials on [−1, 1], given by their values at the nodes of Gauss's rule or as a series Σ cₙPₙ(x). */
public final class Legendre {
    /** 1/n, since a division would take most of the time of a recurrence. */
    private static final double[] INVERSE = new double[64];

    static {
        Arrays.setAll(INVERSE, n -> 1.0 / n);
    }

    public final int size;
    public final double[] nodes;
    public final double[] weights;

    /** [node][n]: Pₙ at the node, up to n = size. */
    private final double[][] polynomials;

    public Legendre(int size) {
        GaussIntegrator rule = new GaussIntegratorFactory().legendre(size);
        this.size = size;
        this.nodes = new double[size];
        this.weights = new double[size];
        this.polynomials = new double[size][];
        Arrays.setAll(nodes, rule::getPoint);
        Arrays.setAll(weights, rule::getWeight);
        Arrays.setAll(polynomials, j -> polynomials(nodes[j]));
    }

    /** A node of the interval. */
    public double node(int j, double from, double to) {
        return (from + to) / 2 + (to - from) / 2 * nodes[j];
    }

    /** The function at the nodes of the interval. */
    public double[] sample(DoubleUnaryOperator f, double from, double to) {
        double[] values = new double[size];
        Arrays.setAll(values, j -> f.applyAsDouble(node(j, from, to)));
        return values;
    }

    /** The series through these values. */
    public double[] series(double[] values) {
        double[] series = new double[size];
        for (int j = 0; j < size; j++) {
            for (int n = 0; n < size; n++) {
                series[n] += (n + 0.5) * weights[j] * polynomials[j][n] * values[j];
            }
        }
        return series;
    }

    /** [i][j]: the weight of node j in the integral from −1 to node i. */
    public double[][] integration() {
        double[][] matrix = new double[size][size];
        for (int i = 0; i < size; i++) {
            double[] p = polynomials[i];
            for (int j = 0; j < size; j++) {
                for (int n = 0; n < size; n++) {
                    matrix[i][j] += weights[j] * polynomials[j][n] * (p[n + 1] - (n == 0 ? -1 : p[n - 1])) / 2;
                }
            }
        }
        return matrix;
    }

    public static double value(double[] series, double x) {
        double previous = 1;
        double current = x;
        double sum = series[0] + series[1] * x;
        for (int n = 2; n < series.length; n++) {
            double next = next(n, x, current, previous);
            previous = current;
            current = next;
            sum += series[n] * next;
        }
        return sum;
    }

    /** The size of the last terms, as a measure of those that were left out. */
    public static double tail(double[] series) {
        return Math.abs(series[series.length - 1]) + Math.abs(series[series.length - 2]);
    }

    /** The function of the order n from the two before it. Both kinds, Pₙ and Qₙ, obey this. */
    public static double next(int n, double x, double current, double previous) {
        return (2 - INVERSE[n]) * x * current - (1 - INVERSE[n]) * previous;
    }

    private double[] polynomials(double x) {
        double[] p = new double[size + 1];
        p[0] = 1;
        p[1] = x;
        for (int n = 2; n <= size; n++) {
            p[n] = next(n, x, p[n - 1], p[n - 2]);
        }
        return p;
    }
}
