package unravel.numerics.polynomial;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import unravel.numerics.Segments;

/**
 * A real function of time for lanes that are each at another time. A polynomial in each cell of a fine grid stands in
 * for it, but only where the two agree to rounding; elsewhere the function itself is called.
 */
public final class CoefficientTable {
    private static final int CELLS = 2048;
    private static final int TERMS = 5;
    private static final double[] NODES = {0.025, 0.205, 0.5, 0.795, 0.975};
    private static final double[] CHECKS = {0.001, 0.095, 0.345, 0.655, 0.905, 0.999};

    private final DoubleUnaryOperator function;
    private final double start;
    private final double density;

    /** Newton's coefficients, cell by cell. NaN marks a cell without a polynomial. */
    private final double[] table = new double[(CELLS + 1) * TERMS];

    public CoefficientTable(DoubleUnaryOperator function, Segments segments) {
        this.function = function;
        this.start = segments.edge(0);
        this.density = CELLS / segments.span();
        Arrays.fill(table, Double.NaN);
        for (int cell = 0; cell < CELLS; cell++) {
            if (segments.at(time(cell, -0.001)) == segments.at(time(cell, 1.001))) {
                fit(cell);
            }
        }
    }

    public void fill(double[] times, double[] out, int n) {
        for (int l = 0; l < n; l++) {
            double position = (times[l] - start) * density;
            int cell = (int) position;
            double value = polynomial(cell * TERMS, position - Math.floor(position));
            out[l] = Double.isNaN(value) ? function.applyAsDouble(times[l]) : value;
        }
    }

    private double time(int cell, double fraction) {
        return start + (cell + fraction) / density;
    }

    /** {@link Newton#value}, unrolled for the inner loop. */
    private double polynomial(int at, double x) {
        double value = table[at + 3] + (x - 0.795) * table[at + 4];
        value = table[at + 2] + (x - 0.5) * value;
        value = table[at + 1] + (x - 0.205) * value;
        return table[at] + (x - 0.025) * value;
    }

    private void fit(int cell) {
        int at = cell * TERMS;
        double size = 0;
        for (int k = 0; k < TERMS; k++) {
            table[at + k] = function.applyAsDouble(time(cell, NODES[k]));
            size = Math.max(size, Math.abs(table[at + k]));
        }
        Newton.fit(NODES, table, at);
        for (double x : CHECKS) {
            if (!(Math.abs(polynomial(at, x) - function.applyAsDouble(time(cell, x))) <= 1e-13 * size)) {
                table[at] = Double.NaN;
            }
        }
    }
}
