package unravel.core.model.scalar;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import unravel.api.Complex;
import unravel.api.InvalidInputException;
import unravel.numerics.Figures;

/**
 * A formula's value as it is on paper. Doubles with a wide exponent and an error bound come first. Where the bound is
 * too large, the value is read from polynomials through points that were computed with many digits. At 0/0 it is the limit.
 */
final class Repair implements ChebyshevCells.Source {
    private static final double GOOD = 1e-12;
    private static final int MOST_BITS = 12_288;

    /** The wide operations for one formula. The second half is kept for values that doubles get harmfully wrong. */
    static final long MOST_WORK = 10_000_000;

    final AtomicLong work = new AtomicLong(MOST_WORK);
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
        if (!Double.isFinite(time)
                || ball.share(survey.scale) <= (work.get() > MOST_WORK / 2 ? GOOD : Survey.ISOLATED)) {
            return ball.centre();
        }
        double re = cells.part(time, 0);
        Complex value = Double.isNaN(re)
                ? points.computeIfAbsent(time, this::pointOrLimit)
                : new Complex(re, survey.formula.real ? 0 : cells.part(time, 1));
        if (Double.isNaN(value.re()) && work.get() < 0) {
            throw new InvalidInputException("a formula loses its digits at " + Figures.brief(time)
                    + ", and in too many other places to compute them all with more. "
                    + "Write it so that no large terms cancel, as with expm1, sinc or erfcx, or give it as a table()");
        }
        return value;
    }

    @Override
    public Complex at(double centre, double offset) {
        return wide(w -> w.exactly(centre).plus(w.exactly(offset)), centre + offset, MOST_BITS);
    }

    /** Next to a 0/0 no disc is tame, and a narrow cell is taken on trust. One that doubles mostly serve is halved. */
    @Override
    public double tolerance(double centre, double half) {
        boolean needed = survey.share(centre - half / 2) > GOOD || survey.share(centre + half / 2) > GOOD;
        return needed && (half <= survey.span() / 512 || survey.isTame(centre, half))
                ? 1e-14 * survey.scale
                : Double.NaN;
    }

    private Complex pointOrLimit(double time) {
        Complex value = beside(time, 0, MOST_BITS / 2);
        if (!Double.isNaN(value.re())) {
            return value;
        }
        double inwards = time == survey.edges[survey.edges.length - 1] ? -survey.span() : survey.span();
        Complex near = beside(time, 1e-30 * inwards, MOST_BITS / 4);
        Complex nearer = beside(time, 1e-45 * inwards, MOST_BITS / 4);
        double change = near.minus(nearer).abs();
        if (change <= GOOD * Math.max(survey.scale, near.abs())) {
            return nearer.abs() <= change ? Complex.ZERO : nearer;
        }
        return Complex.of(Double.isNaN(change) ? change : Math.copySign(Double.POSITIVE_INFINITY, nearer.re()));
    }

    private Complex beside(double time, double offset, int bits) {
        return wide(w -> w.decimal(Complex.of(time)).plus(w.exactly(offset)), time, bits);
    }

    private Complex wide(UnaryOperator<Wide> variable, double time, int bits) {
        return Wide.settle(w -> survey.formula.enclose(variable.apply(w), time), survey.scale, bits, work)
                .centre();
    }
}
