package unravel.core.model.scalar;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import unravel.api.Complex;
import unravel.api.InvalidInputException;
import unravel.numerics.Rising;

/** Looks along a formula for places at which doubles fail: 0/0, overflow on the way, or digits that cancel. */
final class Survey {
    private static final int POINTS = 128;

    /** The shares of the formula's size at which noise harms an integration: if it is widespread, or at one point. */
    private static final double WIDESPREAD = 3e-11;

    static final double ISOLATED = 1e-7;

    final Formula formula;

    /** The ends of the surveyed stretch, and the break points between them. */
    final double[] edges;

    /** The mean of |f| where that is known; tiny if it is known nowhere. */
    final double scale;

    final boolean doublesFail;

    Survey(Formula formula, RealRange window, double[] breakPoints) {
        this.formula = formula;
        int first = Rising.countUpTo(breakPoints, window.low());
        int end = Rising.countUpTo(breakPoints, Math.nextDown(window.high()));
        this.edges = new double[end - first + 2];
        System.arraycopy(breakPoints, first, edges, 1, end - first);
        edges[0] = window.low();
        edges[edges.length - 1] = window.high();
        double sum = 0;
        for (int k = 1; k < POINTS; k++) {
            sum += size(point(k));
        }
        sum = Math.max(sum, tallestPulse(window));
        this.scale = sum > 0 ? Math.min(sum / POINTS, Double.MAX_VALUE) : 1e-100;
        this.doublesFail = IntStream.rangeClosed(0, POINTS).anyMatch(k -> fails(point(k), WIDESPREAD))
                || failsAtEdges()
                || failsNearPeaks()
                || Formula.withParts(List.of(formula)).stream().anyMatch(this::failsNearZeroDivisor);
    }

    /** The largest |f| amid the pulses that the grid may have missed. Beside a pulse, its terms would only seem to cancel. */
    private double tallestPulse(RealRange window) {
        Stream<RealRange> pieces = IntStream.range(1, edges.length)
                .mapToObj(k -> new RealRange(edges[k - 1], edges[k]))
                .filter(piece -> piece.high() - piece.low() < span() / POINTS);
        return Stream.concat(NarrowPulses.of(formula, window, 1.0 / POINTS).stream(), pieces)
                .limit(POINTS)
                .mapToDouble(pulse -> size((pulse.low() + pulse.high()) / 2))
                .max()
                .orElse(0);
    }

    /** |f|, or 0 where doubles do not know it. */
    private double size(double time) {
        Ball ball = ball(time);
        return ball.share(0) < 1e-3 && Double.isFinite(ball.centre().abs())
                ? ball.centre().abs()
                : 0;
    }

    /** The error of doubles, as a share of the formula's size. */
    double share(double time) {
        return ball(time).share(scale);
    }

    double span() {
        return edges[edges.length - 1] - edges[0];
    }

    /**
     * Whether the formula is tame in a disc of complex times three times as wide as the cell. Then polynomials converge
     * fast in the cell, and no narrow pulse can lie between their nodes.
     */
    boolean isTame(double centre, double half) {
        return isTame(formula, centre, half, 1e-3 * scale);
    }

    private static boolean isTame(Formula f, double centre, double half, double floor) {
        Ball point = f.enclose(Ball.of(centre, 0, 0, 0), centre);
        if (!point.isKnown()) {
            return f.parts.stream().allMatch(part -> part.shape == null || isTame(part.shape, centre, half, 0));
        }
        // The rounding error shows the size of the terms, even where they cancel.
        Ball disc = f.enclose(Ball.of(centre, 0, 3 * half, 0), centre);
        double moved = Ball.scaled(disc.radius(), disc.exponent() - point.exponent());
        return moved <= 1e4 * (point.modulus() + point.radius() / Ball.EPSILON) || disc.error() <= floor;
    }

    private double point(int k) {
        return k == POINTS ? edges[edges.length - 1] : edges[0] + span() * k / POINTS;
    }

    /** Engines read a formula a few roundings inside each edge. */
    private boolean failsAtEdges() {
        return IntStream.iterate(0, k -> k < edges.length - 1, k -> k + 1 + edges.length / POINTS)
                .anyMatch(k -> fails(edges[k], ISOLATED) || fails(edges[k] + 4 * Math.ulp(edges[k]), ISOLATED));
    }

    /** Climbs each peak of the error, at whose top there may be a 0/0. */
    private boolean failsNearPeaks() {
        double[] shares = onGrid(this::share);
        double[] sorted = Arrays.stream(shares).sorted().toArray();
        double high = Math.max(3 * sorted[POINTS / 2], sorted[POINTS - 12]);
        return peaks(shares)
                .filter(k -> shares[k] > high)
                .anyMatch(k -> share(climb(this::share, k, 4 * shares[k])) > ISOLATED);
    }

    /** A weak 0/0 makes no peak on the grid, so the zeros of every divisor are looked up too. */
    private boolean failsNearZeroDivisor(Formula part) {
        Formula divisor = part instanceof Arithmetic.Over ratio
                ? ratio.b.shape
                : part instanceof Arithmetic.Power power && power.b.scale.re() < 0 ? power.a.shape : null;
        if (divisor == null) {
            return false;
        }
        DoubleUnaryOperator depth = time -> -divisor.at(time).abs();
        try {
            double[] depths = onGrid(depth);
            return peaks(depths).anyMatch(k -> {
                double rim = Math.min(depths[Math.max(0, k - 1)], depths[Math.min(POINTS, k + 1)]);
                double place = depths[k] > 0.6 * rim ? climb(depth, k, Double.NEGATIVE_INFINITY) : point(k);
                return depth.applyAsDouble(place) > 1e-6 * rim && fails(place, ISOLATED);
            });
        } catch (InvalidInputException undefinedHere) {
            return false;
        }
    }

    private double[] onGrid(DoubleUnaryOperator f) {
        return IntStream.rangeClosed(0, POINTS).mapToDouble(this::point).map(f).toArray();
    }

    private static IntStream peaks(double[] heights) {
        return IntStream.rangeClosed(0, POINTS)
                .filter(k -> heights[k] >= Math.max(heights[Math.max(0, k - 1)], heights[Math.min(POINTS, k + 1)]));
    }

    /** The top of the peak near a point of the grid. One that is not above {@code promising} after 12 steps is left. */
    private double climb(DoubleUnaryOperator height, int from, double promising) {
        double place = point(from);
        double top = height.applyAsDouble(place);
        double step = span() / POINTS;
        for (int k = 0; k < 48 && (k < 12 || top > promising); k++) {
            step /= 2;
            for (double time : new double[] {Math.max(place - step, point(0)), Math.min(place + step, point(POINTS))}) {
                double here = height.applyAsDouble(time);
                if (here > top) {
                    top = here;
                    place = time;
                }
            }
        }
        return place;
    }

    private boolean fails(double time, double share) {
        Ball ball = ball(time);
        Complex value = ball.centre();
        try {
            return ball.share(scale) > share
                    || (ComplexMath.isFinite(value)
                            && !(formula.at(time).minus(value).abs() <= ISOLATED * (value.abs() + scale)));
        } catch (InvalidInputException undefinedHere) {
            return false;
        }
    }

    /** A mistake, such as a complex value where a real one is due, is reported only if the value is ever needed. */
    private Ball ball(double time) {
        try {
            return formula.enclose(Ball.of(time, 0, 0, 0), time);
        } catch (InvalidInputException undefinedHere) {
            return Ball.of(Complex.ZERO, 0);
        }
    }
}
