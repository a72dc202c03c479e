package unravel.core.process.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.hipparchus.special.Gamma;
import unravel.core.process.tables.Projection.Fit;
import unravel.numerics.Rising;

/**
 * Cuts a fine grid into stretches on which polynomials can stand in for all tabulated coefficients at once.
 *
 * <p>Let R(t) be the running integral of a coefficient less its polynomial, times the norm of what it multiplies. R is 0
 * at both ends of a stretch of the length h, and has no low moments. So for a system of the speed S the state at the end
 * is off only by R·Sh·(Sh/4)⁷/7! in the first order, and by R²·Sh and the areas ∫R dR′ between coefficients in the second.
 */
final class Stretches {
    /** A polynomial is not worth its place for fewer cells than this. */
    private static final int FEWEST = 24;

    private static final double FACTORIAL = Gamma.gamma(Projection.TERMS);

    private final double[] grid;
    private final double[] outputs;
    private final List<Projection> parts;
    private final double speed;
    private final double tolerance;

    /** The start of each stretch, and its polynomials. A stretch with none keeps the tables. */
    private final List<Double> starts = new ArrayList<>();

    private final List<List<Fit>> fits = new ArrayList<>();
    private final double[] edges;

    /** No stretch crosses a time in {@code fixed}. Those, and the outputs, must be points of the grid. */
    Stretches(double[] grid, double[] fixed, double[] outputs, List<Projection> parts, double speed, double tolerance) {
        this.grid = grid;
        this.outputs = outputs;
        this.parts = parts;
        this.speed = speed;
        this.tolerance = tolerance;
        for (int k = 1; k < fixed.length; k++) {
            cut(Arrays.binarySearch(grid, fixed[k - 1]), Arrays.binarySearch(grid, fixed[k]));
        }
        this.edges = DoubleStream.concat(
                        starts.stream().mapToDouble(Double::doubleValue), DoubleStream.of(grid[grid.length - 1]))
                .toArray();
    }

    /** The edges of the stretches, and those of these break points that lie where the tables are kept. */
    double[] breakPoints(double[] knots) {
        return DoubleStream.concat(
                        Arrays.stream(edges),
                        Arrays.stream(knots)
                                .filter(t -> fits.get(Rising.interval(edges, t)).isEmpty()))
                .toArray();
    }

    /** What stands in for a part, which is given as it was. */
    DoubleUnaryOperator standIn(int part, DoubleUnaryOperator original) {
        return time -> {
            int k = Rising.interval(edges, time);
            List<Fit> own = fits.get(k);
            return own.isEmpty()
                    ? original.applyAsDouble(time)
                    : own.get(part).at(2 * (time - edges[k]) / (edges[k + 1] - edges[k]) - 1);
        };
    }

    private void cut(int first, int last) {
        if (last - first < FEWEST) {
            starts.add(grid[first]);
            fits.add(List.of());
            return;
        }
        int firstOutput = Rising.countUpTo(outputs, grid[first]);
        int endOutput = Rising.countUpTo(outputs, Math.nextDown(grid[last]));
        List<Fit> own = parts.stream().map(part -> part.fit(first, last)).toList();
        double swing = own.stream().mapToDouble(Fit::swing).sum();
        double length = grid[last] - grid[first];
        // Inside a stretch the state is off by R itself, though that does not add up.
        boolean showsInside = endOutput > firstOutput && swing > tolerance / 2;
        if (!showsInside && error(own, swing, length) <= tolerance / 2 * length / (grid[grid.length - 1] - grid[0])) {
            starts.add(grid[first]);
            fits.add(own.stream()
                    .map(fit -> new Fit(fit.series(), new double[0], 0, 0, fit.clipped()))
                    .toList());
            return;
        }
        int middle =
                showsInside ? Arrays.binarySearch(grid, outputs[(firstOutput + endOutput) / 2]) : (first + last) / 2;
        cut(first, middle);
        cut(middle, last);
    }

    private double error(List<Fit> own, double swing, double length) {
        double turn = speed * length;
        for (int j = 0; j < own.size(); j++) {
            turn += length
                    * parts.get(j).weight.linear()
                    * Arrays.stream(own.get(j).series()).map(Math::abs).sum();
        }
        double error = swing * turn * (Math.min(1, 2 * Math.pow(turn / 4, Projection.TERMS - 1) / FACTORIAL) + swing);
        for (int j = 0; j < own.size(); j++) {
            // R is not blind to the highest power in another part's polynomial.
            double highest = parts.get(j).weight.linear() * Math.abs(own.get(j).series()[Projection.TERMS - 1]);
            error += own.get(j).error() + (swing - own.get(j).swing()) * highest * length / Projection.TERMS;
            for (int k = 0; k < j; k++) {
                error += Math.abs(area(own.get(j).residuals(), own.get(k).residuals()));
            }
        }
        return error;
    }

    private static double area(double[] a, double[] b) {
        double running = 0;
        double area = 0;
        for (int cell = 0; cell < a.length; cell++) {
            area += (running + a[cell] / 2) * b[cell];
            running += a[cell];
        }
        return area;
    }
}
