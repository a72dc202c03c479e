package unravel.core.model.scalar;

import java.util.List;
import org.hipparchus.analysis.interpolation.SplineInterpolator;
import org.hipparchus.analysis.polynomials.PolynomialFunction;
import unravel.core.model.data.TableColumn;
import unravel.numerics.Rising;

/** A table's rows as a function: held, joined by straight lines, or joined by a natural cubic spline. */
public final class Interpolation implements Spline {
    public static final List<String> METHODS = List.of("linear", "spline", "hold");

    private final double[] knots;
    private final double[] values;
    private final boolean held;

    /** The second derivatives at the knots; empty unless this is a spline. */
    private final double[] curvatures;

    private Interpolation(double[] knots, double[] values, String method) {
        this.knots = knots;
        this.values = values;
        this.held = method.equals("hold");
        this.curvatures = new double[method.equals("spline") && knots.length > 2 ? knots.length : 0];
        if (curvatures.length > 0) {
            PolynomialFunction[] cubics =
                    new SplineInterpolator().interpolate(knots, values).getPolynomials();
            for (int k = 0; k < cubics.length; k++) {
                curvatures[k] = cubics[k].degree() < 2 ? 0 : 2 * cubics[k].getCoefficients()[2];
            }
        }
    }

    /** The real part, and the imaginary part unless it is 0. */
    public static List<Spline> of(TableColumn table, String method) {
        return table.parts().stream()
                .<Spline>map(values -> new Interpolation(table.times(), values, method))
                .toList();
    }

    @Override
    public double[] knots() {
        return knots;
    }

    @Override
    public RealRange covered() {
        double first = knots[0];
        double last = knots[knots.length - 1];
        double slack = 1e-9 * (last - first) + 8 * Math.ulp(Math.max(Math.abs(first), Math.abs(last)));
        return new RealRange(first - slack, last + slack);
    }

    @Override
    public double at(double x) {
        if (!(x > knots[0] && x < knots[knots.length - 1])) {
            return values[x <= knots[0] ? 0 : values.length - 1];
        }
        int k = row(x);
        if (held) {
            return values[k];
        }
        double h = knots[k + 1] - knots[k];
        double u = (x - knots[k]) / h;
        double line = values[k] + u * (values[k + 1] - values[k]);
        return curvatures.length == 0
                ? line
                : line - h * h / 6 * u * (1 - u) * ((2 - u) * curvatures[k] + (1 + u) * curvatures[k + 1]);
    }

    @Override
    public double[] polynomial(double x) {
        int k = row(x);
        if (held || k == knots.length - 1) {
            return new double[] {knots[k], 1, values[k]};
        }
        double h = knots[k + 1] - knots[k];
        double slope = (values[k + 1] - values[k]) / h;
        return curvatures.length == 0
                ? new double[] {knots[k], 1, values[k], slope}
                : new double[] {
                    knots[k],
                    1,
                    values[k],
                    slope - h * (2 * curvatures[k] + curvatures[k + 1]) / 6,
                    curvatures[k] / 2,
                    (curvatures[k + 1] - curvatures[k]) / (6 * h)
                };
    }

    /** A piece of width h stays within h²·max|y″|/8 of its chord. */
    @Override
    public RealRange bounds(double from, double to) {
        RealRange range = RealRange.between(at(from), at(to));
        double bulge = 0;
        for (int k = row(from); k < knots.length - 1 && knots[k] <= to; k++) {
            if (knots[k] >= from) {
                range = range.hull(new RealRange(values[k], values[k]));
            }
            if (curvatures.length > 0) {
                double h = Math.min(to, knots[k + 1]) - Math.max(from, knots[k]);
                bulge = Math.max(bulge, h * h / 8 * Math.max(Math.abs(curvatures[k]), Math.abs(curvatures[k + 1])));
            }
        }
        return range.plus(new RealRange(-bulge, bulge));
    }

    /** The last row at or before x, or the first. */
    private int row(double x) {
        return Math.max(0, Rising.countUpTo(knots, x) - 1);
    }
}
