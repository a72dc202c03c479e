package unravel.core.model.scalar;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import unravel.api.Complex;
import unravel.numerics.Rising;

/**
 * Polynomials that stand in for a costly function. Each stretch between break points is halved until one fits. A cell is
 * made when it is first needed, and does not depend on the others, so neither does any value on the order of calls.
 */
final class ChebyshevCells {
    /** The function. */
    interface Source {
        /** The value at centre + offset. */
        Complex at(double centre, double offset);

        /** The absolute error to allow in a cell, or NaN if it could hide a feature between the nodes. */
        double tolerance(double centre, double half);
    }

    private static final int NODES = 24;

    /** The coefficients of both parts, or two halves, or neither if no polynomial will do. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Fit(double @Nullable [][] series, Cell @Nullable [] halves) {}

    private final double[] edges;
    private final Cell[] roots;
    private final double narrowest;
    private final Source source;

    ChebyshevCells(double[] edges, double narrowest, Source source) {
        this.edges = edges;
        this.narrowest = narrowest;
        this.source = source;
        this.roots = new Cell[edges.length - 1];
        Arrays.setAll(roots, k -> new Cell(edges[k], edges[k + 1]));
    }

    /** The real (0) or imaginary (1) part. It is NaN on an edge, beyond the edges, and where no polynomial fits. */
    double part(double x, int part) {
        int root = Rising.countUpTo(edges, x) - 1;
        if (root < 0 || root >= roots.length || x == edges[root]) {
            return Double.NaN;
        }
        Cell cell = roots[root];
        Fit fit = cell.fit();
        while (fit.halves != null) {
            cell = fit.halves[x < fit.halves[1].from ? 0 : 1];
            fit = cell.fit();
        }
        if (fit.series == null) {
            return Double.NaN;
        }
        double[] c = fit.series[part];
        double u = (x - cell.centre) / cell.half;
        double next = 0;
        double afterNext = 0;
        for (int k = c.length - 1; k > 0; k--) {
            double own = c[k] - afterNext + 2 * u * next;
            afterNext = next;
            next = own;
        }
        return c[0] - afterNext + u * next;
    }

    private final class Cell {
        final double from;
        final double to;
        final double centre;
        final double half;
        private volatile @Nullable Fit fit;

        Cell(double from, double to) {
            this.from = from;
            this.to = to;
            this.half = (to - from) / 2;
            this.centre = from + half;
        }

        Fit fit() {
            Fit known = fit;
            return known != null ? known : make();
        }

        private synchronized Fit make() {
            Fit made = fit;
            if (made == null) {
                boolean wide = 2 * half >= Math.max(narrowest, 0x1p12 * Math.ulp(centre));
                double[][] series = wide ? series() : null;
                made = new Fit(
                        series,
                        wide && series == null ? new Cell[] {new Cell(from, centre), new Cell(centre, to)} : null);
                fit = made;
            }
            return made;
        }

        private double @Nullable [][] series() {
            double tolerance = source.tolerance(centre, half);
            if (Double.isNaN(tolerance)) {
                return null;
            }
            double[][] series = new double[2][NODES];
            double largest = 0;
            for (int j = 0; j < NODES; j++) {
                Complex value = source.at(centre, half * cosine(1, j));
                if (!ComplexMath.isFinite(value)) {
                    return null;
                }
                largest = Math.max(largest, value.abs());
                for (int k = 0; k < NODES; k++) {
                    double weight = (k == 0 ? 1.0 : 2.0) / NODES * cosine(k, j);
                    series[0][k] += weight * value.re();
                    series[1][k] += weight * value.im();
                }
            }
            for (int k = NODES - 3; k < NODES; k++) {
                if (Math.hypot(series[0][k], series[1][k]) > tolerance + 4e-15 * largest) {
                    return null;
                }
            }
            return series;
        }
    }

    /** Tₖ at node j. */
    private static double cosine(int k, int j) {
        return Math.cos(Math.PI * (k * (2 * j + 1) % (4 * NODES)) / (2 * NODES));
    }
}
