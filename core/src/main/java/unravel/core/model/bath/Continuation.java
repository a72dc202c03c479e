package unravel.core.model.bath;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import unravel.core.model.scalar.RealRange;
import unravel.core.model.scalar.Spline;
import unravel.numerics.Rising;

/**
 * A table whose first row (x₀, y₀) lies above 0, with a·(x/x₀)ⁿ from 0 to there. The power is a whole number, since S(0)
 * would be 0 or infinite for a spectral density whose fitted power misses 1 by a hair.
 */
final class Continuation implements Spline {
    /** A fitted power this close to a whole number is taken to be that. */
    private static final double CLOSE = 0.25;

    private final Spline rows;
    private final double first;
    private final double amplitude;
    private final int power;
    private final double[] knots;

    private Continuation(Spline rows, double amplitude, int power) {
        this.rows = rows;
        this.first = rows.knots()[0];
        this.amplitude = amplitude;
        this.power = power;
        this.knots = DoubleStream.concat(DoubleStream.of(0), Arrays.stream(rows.knots()))
                .toArray();
    }

    /** Whether the table ends abruptly on its way to 0. */
    static boolean isCutShort(Spline rows) {
        double[] x = rows.knots();
        return x.length > 1 && x[0] > 0 && rows.at(x[0]) != 0;
    }

    /** With the power that its first rows follow. A table that starts far from 0 is a band, and stays as it is. */
    static Spline byItsLaw(Spline rows) {
        return startsNearZero(rows) ? new Continuation(rows, rows.at(rows.knots()[0]), law(rows)) : rows;
    }

    /** The same, but at least with the power 1. */
    static Spline vanishing(Spline rows) {
        return startsNearZero(rows) ? new Continuation(rows, rows.at(rows.knots()[0]), Math.max(1, law(rows))) : rows;
    }

    /** What the table could mean as well: y/xⁿ is extrapolated to 0, and a band is joined to 0 by a straight line. */
    static Spline otherwise(Spline rows) {
        double x = rows.knots()[0];
        if (!startsNearZero(rows)) {
            return new Continuation(rows, rows.at(x), 1);
        }
        int n = law(rows);
        double next = row(rows, 2);
        double change = rows.at(next) / rows.at(x) * Math.pow(x / next, n) - 1;
        return new Continuation(rows, rows.at(x) * Math.max(0, 1 - change * x / (next - x)), n);
    }

    /** Within a few steps, or within a small part of its range, which may be larger if it plainly falls to 0. */
    private static boolean startsNearZero(Spline rows) {
        double[] x = rows.knots();
        double part = x[0] / x[x.length - 1];
        boolean plain = law(rows) > 0 && follows(rows, law(rows));
        return part <= 0.02 || (part <= 0.34 && (plain || x[0] <= 2.5 * (x[1] - x[0])));
    }

    /** A table that rises by no clear power gets a straight line. */
    private static int law(Spline rows) {
        double fitted = fittedPower(rows, 2);
        int whole = (int) Math.round(Math.max(-8, Math.min(8, fitted)));
        return fitted <= CLOSE || (whole > 1 && follows(rows, whole)) ? whole : 1;
    }

    private static boolean follows(Spline rows, int power) {
        return Math.abs(fittedPower(rows, 2) - power) <= CLOSE && Math.abs(fittedPower(rows, 3) - power) <= 2 * CLOSE;
    }

    /** Between the first row and that at this multiple of it; NaN if their signs differ. */
    private static double fittedPower(Spline rows, int multiple) {
        double x = rows.knots()[0];
        double next = row(rows, multiple);
        return Math.log(rows.at(next) / rows.at(x)) / Math.log(next / x);
    }

    /** The last row up to this multiple of the first, and at least the second. */
    private static double row(Spline rows, int multiple) {
        double[] x = rows.knots();
        return x[Math.max(1, Rising.countUpTo(x, 1.001 * multiple * x[0]) - 1)];
    }

    @Override
    public double[] knots() {
        return knots;
    }

    @Override
    public RealRange covered() {
        return new RealRange(0, rows.covered().high());
    }

    @Override
    public double at(double x) {
        return x >= first ? rows.at(x) : amplitude * Math.pow(x / first, power);
    }

    @Override
    public double[] polynomial(double x) {
        if (x >= first) {
            return rows.polynomial(x);
        }
        if (power < 0) {
            return new double[] {x, 1 / x, at(x), power * at(x)};
        }
        double[] monomial = new double[3 + power];
        monomial[1] = 1 / first;
        monomial[2 + power] = amplitude;
        return monomial;
    }

    @Override
    public RealRange bounds(double from, double to) {
        RealRange above = rows.bounds(from, to);
        if (from >= first) {
            return above;
        }
        double left = at(Math.max(0, from));
        double right = at(Math.max(0, Math.min(to, Math.nextDown(first))));
        double low = Math.min(left, right);
        double high = Math.max(left, right);
        return to < first
                ? new RealRange(low, high)
                : new RealRange(Math.min(low, above.low()), Math.max(high, above.high()));
    }
}
