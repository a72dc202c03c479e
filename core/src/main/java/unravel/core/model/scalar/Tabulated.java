package unravel.core.model.scalar;

import org.jspecify.annotations.Nullable;
import unravel.core.model.source.Place;
import unravel.core.model.source.Spelling;
import unravel.numerics.Rising;

/** A table, read at a real scalar. Beyond its ends it is 0 in a function of frequency, and otherwise an error. */
final class Tabulated extends Formula {
    final Spline rows;
    final Scalar argument;

    final RealRange covered;

    private final String name;
    private final boolean zeroOutside;
    private final Place place;

    Tabulated(String name, Spline rows, Scalar argument, boolean zeroOutside, Place place) {
        super(rows, 0, true, argument);
        this.name = name;
        this.rows = rows;
        this.argument = argument;
        this.zeroOutside = zeroOutside;
        this.place = place;
        this.covered = rows.covered();
    }

    @Override
    public double real(double time, @Nullable PathState state) {
        double x = argument.real(time, state);
        if (covered.holds(x)) {
            return rows.at(x);
        }
        if (zeroOutside) {
            return 0;
        }
        double[] knots = rows.knots();
        String variable = isReadAtTheVariable() ? "t = " : "";
        throw place.error("the table " + Spelling.quoted(name) + " runs from " + variable + knots[0] + " to "
                + knots[knots.length - 1] + ", but is needed at " + variable + x + ". Extend it, or change 'times'");
    }

    @Override
    <T extends Enclosure<T>> T enclose(T variable, double time) {
        double x = argument.real(time, null);
        if (!covered.holds(x)) {
            return variable.exactly(real(time, null));
        }
        double[] polynomial = rows.polynomial(x);
        T u = argument.enclose(variable, time)
                .plus(variable.exactly(-polynomial[0]))
                .times(variable.exactly(polynomial[1]));
        T sum = variable.exactly(0);
        for (int j = polynomial.length - 1; j >= 2; j--) {
            sum = sum.times(u).plus(variable.exactly(polynomial[j]));
        }
        return sum;
    }

    boolean isReadAtTheVariable() {
        return argument.shape instanceof Formula.Time && argument.scale.re() == 1;
    }

    @Override
    RealRange bounds(double from, double to, @Nullable PathState state) {
        RealRange x = argument.bounds(from, to, state);
        RealRange range = rows.bounds(x.low(), x.high());
        if (!zeroOutside || (covered.holds(x.low()) && covered.holds(x.high()))) {
            return range;
        }
        RealRange zero = new RealRange(0, 0);
        return x.high() < covered.low() || x.low() > covered.high() ? zero : range.hull(zero);
    }

    @Override
    Scalar edge() {
        return argument;
    }

    @Override
    double piece(double x) {
        return Rising.countUpTo(rows.knots(), x);
    }
}
