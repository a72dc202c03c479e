package unravel.core.process.tables;

import java.util.function.DoubleUnaryOperator;
import unravel.numerics.polynomial.Legendre;

/**
 * One real part of a tabulated coefficient, sampled on a fine grid, and the polynomials that have its first moments over
 * stretches of that grid.
 */
final class Projection {
    /** The number of Legendre polynomials, and so of moments that are kept. */
    static final int TERMS = 8;

    private static final double[] NODES = {-Math.sqrt(0.6), 0, Math.sqrt(0.6)};
    private static final double[] WEIGHTS = {5.0 / 18, 8.0 / 18, 5.0 / 18};

    /**
     * What a coefficient does to the equation.
     *
     * @param linear a bound on the change of the generator for a unit change of the coefficient
     * @param quadratic the same for the square of that change, which counts where it meets itself or another in γL†L
     * @param rate whether it must keep its sign
     */
    record Weight(double linear, double quadratic, boolean rate) {
        Weight plus(Weight other) {
            return new Weight(linear + other.linear, quadratic + other.quadratic, rate || other.rate);
        }
    }

    /**
     * A polynomial on some cells of the grid.
     *
     * @param residuals by cell, the integral of the function less the polynomial, times the linear weight
     * @param swing a bound on the running sum of those, also inside a cell
     * @param error what is lost however slow the system is: by the quadrature, and by the square of the difference
     * @param clipped whether this is a rate that is nowhere negative here
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Fit(double[] series, double[] residuals, double swing, double error, boolean clipped) {
        /** The value at u, which runs from −1 to 1. */
        double at(double u) {
            double value = Legendre.value(series, u);
            return clipped ? Math.max(0, value) : value;
        }
    }

    final Weight weight;
    private final double[] grid;
    private final double[] values;

    /** By cell: how far a rule of two points is from that of three. */
    private final double[] doubts;

    Projection(DoubleUnaryOperator part, Weight weight, double[] grid) {
        this.weight = weight;
        this.grid = grid;
        this.values = new double[3 * (grid.length - 1)];
        this.doubts = new double[grid.length - 1];
        for (int cell = 0; cell < doubts.length; cell++) {
            double difference = -(part.applyAsDouble(time(cell, -Math.sqrt(1.0 / 3)))
                            + part.applyAsDouble(time(cell, Math.sqrt(1.0 / 3))))
                    / 2;
            for (int j = 0; j < 3; j++) {
                values[3 * cell + j] = part.applyAsDouble(time(cell, NODES[j]));
                difference += WEIGHTS[j] * values[3 * cell + j];
            }
            doubts[cell] = Math.abs(difference) * (grid[cell + 1] - grid[cell]);
        }
    }

    /** The fit from {@code grid[first]} to {@code grid[last]}. */
    Fit fit(int first, int last) {
        double length = grid[last] - grid[first];
        double[] series = new double[TERMS];
        boolean clipped = weight.rate;
        for (int node = 3 * first; node < 3 * last; node++) {
            double u = position(node, first, length);
            double mass = measure(node) * values[node] / length;
            double before = 0;
            double legendre = 1;
            for (int k = 0; k < TERMS; k++) {
                series[k] += (2 * k + 1) * mass * legendre;
                double next = Legendre.next(k + 1, u, legendre, before);
                before = legendre;
                legendre = next;
            }
            clipped &= values[node] >= 0;
        }
        double[] residuals = new double[last - first];
        double running = 0;
        double swing = 0;
        double error = 0;
        for (int node = 3 * first; node < 3 * last; node++) {
            double polynomial = Legendre.value(series, position(node, first, length));
            double difference = values[node] - polynomial;
            double share = weight.linear * measure(node) * difference;
            residuals[node / 3 - first] += share;
            running += share;
            swing = Math.max(swing, Math.abs(running));
            error += measure(node) * weight.quadratic * difference * difference + weight.linear * doubts[node / 3] / 3;
            error += clipped ? weight.linear * measure(node) * Math.max(0, -polynomial) : 0;
        }
        return new Fit(series, residuals, swing, error + Math.abs(running), clipped);
    }

    private double time(int cell, double u) {
        return grid[cell] + (grid[cell + 1] - grid[cell]) * (1 + u) / 2;
    }

    private double position(int node, int first, double length) {
        return 2 * (time(node / 3, NODES[node % 3]) - grid[first]) / length - 1;
    }

    private double measure(int node) {
        return WEIGHTS[node % 3] * (grid[node / 3 + 1] - grid[node / 3]);
    }
}
