package unravel.core.model.scalar;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.core.model.data.TableColumn;
import unravel.core.model.source.Place;
import unravel.core.model.source.Spelling;

/** A table as a function of time: held, joined by straight lines, or joined by a natural cubic spline. */
public final class Tabulated extends Formula {
    public static final List<String> METHODS = List.of("linear", "spline", "hold");

    public final double[] times;
    private final double[] values;
    private final TableColumn table;
    private final String method;
    private final Place place;
    private final boolean held;
    private final double slack;

    /** The second derivatives at the knots; empty unless this is a spline. */
    private final double[] curvatures;

    public Tabulated(TableColumn table, String method, Place place) {
        super(TIME, true);
        this.table = table;
        this.method = method;
        this.place = place;
        this.times = table.times();
        this.values = table.values();
        this.held = method.equals("hold");
        this.curvatures = method.equals("spline") ? curvatures(times, values) : new double[0];
        double last = times[times.length - 1];
        this.slack = 1e-9 * (last - times[0]) + 8 * Math.ulp(Math.max(Math.abs(times[0]), Math.abs(last)));
    }

    @Override
    public Object variety() {
        return List.of(table, method);
    }

    @Override
    public double real(double time, @Nullable PathState state) {
        double first = times[0];
        double last = times[times.length - 1];
        if (!(time > first && time < last)) {
            if (!(time >= first - slack && time <= last + slack)) {
                throw place.error("the table " + Spelling.quoted(table.name()) + " runs from t = " + first + " to "
                        + last + ", but is needed at t = " + time + ". Extend it, or change 'times'");
            }
            return values[time <= first ? 0 : values.length - 1];
        }
        int k = knotBefore(time);
        if (held) {
            return values[k];
        }
        double h = times[k + 1] - times[k];
        double u = (time - times[k]) / h;
        double line = values[k] + u * (values[k + 1] - values[k]);
        return curvatures.length == 0
                ? line
                : line - h * h / 6 * u * (1 - u) * ((2 - u) * curvatures[k] + (1 + u) * curvatures[k + 1]);
    }

    /** A piece of width h stays within h²·max|y″|/8 of its chord. */
    @Override
    Interval bounds(double from, double to, @Nullable PathState state) {
        Interval range = Interval.between(real(from, null), real(to, null));
        double bulge = 0;
        for (int k = knotBefore(from); k < times.length - 1 && times[k] <= to; k++) {
            if (times[k] >= from) {
                range = range.hull(new Interval(values[k], values[k]));
            }
            if (curvatures.length > 0) {
                double h = Math.min(to, times[k + 1]) - Math.max(from, times[k]);
                bulge = Math.max(bulge, h * h / 8 * Math.max(Math.abs(curvatures[k]), Math.abs(curvatures[k + 1])));
            }
        }
        return range.plus(new Interval(-bulge, bulge));
    }

    private int knotBefore(double time) {
        int found = Arrays.binarySearch(times, time);
        return Math.max(0, found < 0 ? -found - 2 : found);
    }

    /** Solves the spline's tridiagonal system, with y″ = 0 at both ends. */
    private static double[] curvatures(double[] x, double[] y) {
        double[] second = new double[x.length];
        double[] upper = new double[x.length];
        for (int k = 1; k < x.length - 1; k++) {
            double left = x[k] - x[k - 1];
            double right = x[k + 1] - x[k];
            double pivot = 2 * (left + right) - left * upper[k - 1];
            upper[k] = right / pivot;
            second[k] = (6 * ((y[k + 1] - y[k]) / right - (y[k] - y[k - 1]) / left) - left * second[k - 1]) / pivot;
        }
        for (int k = x.length - 2; k > 0; k--) {
            second[k] -= upper[k] * second[k + 1];
        }
        return second;
    }
}
