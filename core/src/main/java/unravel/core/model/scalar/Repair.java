package unravel.core.model.scalar;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import unravel.api.Complex;

/**
 * A formula's value as it is on paper. Doubles with a wide exponent and an error bound come first. Where the bound is
 * too large, the value is read from polynomials through points that were computed with many digits. At 0/0 it is the limit.
 */
final class Repair implements ChebyshevCells.Source {
    private static final double GOOD = 1e-12;
    private static final int MOST_DIGITS = 3200;
    private static final int REMEMBERED = 4096;

    private final Survey survey;
    private final ChebyshevCells cells;

    /** The values at single points, which engines ask for again and again. */
    private final Map<Double, Complex> points = new ConcurrentHashMap<>();

    Repair(Survey survey) {
        this.survey = survey;
        this.cells = new ChebyshevCells(survey.edges, 0x1p-48 * survey.span(), this);
    }

    Complex at(double time) {
        Ball ball = survey.formula.enclose(Ball.of(time, 0, 0, 0), time);
        if (ball.share(survey.scale) <= GOOD) {
            return ball.centre();
        }
        double re = cells.part(time, 0);
        if (!Double.isNaN(re)) {
            return new Complex(re, survey.formula.real ? 0 : cells.part(time, 1));
        }
        if (points.size() > REMEMBERED) {
            points.clear();
        }
        return points.computeIfAbsent(time, this::pointOrLimit);
    }

    @Override
    public Complex at(double centre, double offset) {
        return wide(w -> w.exactly(centre).plus(w.exactly(offset)), centre + offset, MOST_DIGITS);
    }

    /** Next to a 0/0 no disc is tame, and a narrow cell is taken on trust. */
    @Override
    public double tolerance(double centre, double half) {
        return half <= survey.span() / 512 || survey.isTame(centre, half) ? 1e-14 * survey.scale : Double.NaN;
    }

    private Complex pointOrLimit(double time) {
        Complex value = Double.isFinite(time) ? beside(time, 0, MOST_DIGITS / 2) : Complex.of(Double.NaN);
        if (!Double.isNaN(value.re()) || !Double.isFinite(time)) {
            return value;
        }
        double inwards = time == survey.edges[survey.edges.length - 1] ? -survey.span() : survey.span();
        Complex near = beside(time, 1e-30 * inwards, MOST_DIGITS / 4);
        Complex nearer = beside(time, 1e-45 * inwards, MOST_DIGITS / 4);
        double change = near.minus(nearer).abs();
        if (change <= GOOD * Math.max(survey.scale, near.abs())) {
            return nearer.abs() <= change ? Complex.ZERO : nearer;
        }
        return Complex.of(Double.isNaN(change) ? change : Math.copySign(Double.POSITIVE_INFINITY, nearer.re()));
    }

    private Complex beside(double time, double offset, int digits) {
        return wide(
                w -> offset == 0
                        ? w.decimal(Complex.of(time))
                        : w.decimal(Complex.of(time)).plus(w.exactly(offset)),
                time,
                digits);
    }

    private Complex wide(UnaryOperator<Wide> variable, double time, int digits) {
        return Wide.settle(w -> survey.formula.enclose(variable.apply(w), time), survey.scale, digits)
                .centre();
    }
}
