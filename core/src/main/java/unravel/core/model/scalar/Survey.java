package unravel.core.model.scalar;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import unravel.api.Complex;
import unravel.api.InvalidInputException;
import unravel.api.numerics.Rising;

/** Looks along a formula for places at which doubles fail: 0/0, overflow on the way, or digits that cancel. */
final class Survey {
    private static final int POINTS = 128;

    /** The shares of the formula's size at which noise harms an integration: if it is widespread, or at one point. */
    private static final double WIDESPREAD = 3e-11;

    private static final double ISOLATED = 1e-7;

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
        Ball[] balls = new Ball[POINTS + 1];
        double sum = 0;
        for (int k = 0; k <= POINTS; k++) {
            balls[k] = ball(point(k));
            double size = balls[k].centre().abs();
            sum += k > 0 && k < POINTS && balls[k].share(0) < 1e-3 && Double.isFinite(size) ? size : 0;
        }
        sum = Math.max(sum, tallestPulse(window));
        this.scale = sum > 0 ? Math.min(sum / POINTS, Double.MAX_VALUE) : 1e-100;
        this.doublesFail = failsOnGrid(balls) || failsAtEdges() || failsNearPeaks(balls) || failsNearZeroDivisors();
    }

    /** The largest |f| amid the pulses that the grid may have missed. Beside a pulse, its terms would only seem to cancel. */
    private double tallestPulse(RealRange window) {
        Stream<RealRange> pieces = IntStream.range(1, edges.length)
                .mapToObj(k -> new RealRange(edges[k - 1], edges[k]))
                .filter(piece -> piece.high() - piece.low() < span() / POINTS);
        return Stream.concat(NarrowPulses.of(formula, window, 1.0 / POINTS).stream(), pieces)
                .limit(POINTS)
                .map(pulse -> ball((pulse.low() + pulse.high()) / 2))
                .filter(ball -> ball.share(0) < 1e-3)
                .mapToDouble(ball -> ball.centre().abs())
                .filter(Double::isFinite)
                .max()
                .orElse(0);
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

    private boolean failsOnGrid(Ball[] balls) {
        for (int k = 0; k <= POINTS; k++) {
            if (fails(point(k), balls[k], WIDESPREAD)) {
                return true;
            }
        }
        return false;
    }

    /** Engines read a formula a few roundings inside each edge. */
    private boolean failsAtEdges() {
        for (int k = 0; k < edges.length - 1; k += 1 + edges.length / POINTS) {
            double after = edges[k] + 4 * Math.ulp(edges[k]);
            if (fails(edges[k], ball(edges[k]), ISOLATED) || fails(after, ball(after), ISOLATED)) {
                return true;
            }
        }
        return false;
    }

    /** Climbs each peak of the error, at whose top there may be a 0/0. */
    private boolean failsNearPeaks(Ball[] balls) {
        double[] shares = new double[POINTS + 1];
        Arrays.setAll(shares, k -> balls[k].share(scale));
        double[] sorted = shares.clone();
        Arrays.sort(sorted);
        double high = Math.max(3 * sorted[POINTS / 2], sorted[POINTS - 12]);
        for (int k = 0; k <= POINTS; k++) {
            if (shares[k] > high
                    && shares[k] >= shares[Math.max(0, k - 1)]
                    && shares[k] >= shares[Math.min(POINTS, k + 1)]
                    && climb(point(k), shares[k]) > ISOLATED) {
                return true;
            }
        }
        return false;
    }

    /** A weak 0/0 makes no peak on the grid, so the zeros of every divisor are looked up too. */
    private boolean failsNearZeroDivisors() {
        for (Formula part : Formula.withParts(List.of(formula))) {
            Formula divisor = part instanceof Arithmetic.Over ratio
                    ? ratio.b.shape
                    : part instanceof Arithmetic.Power power && power.b.scale.re() < 0 ? power.a.shape : null;
            try {
                if (divisor != null && failsNearZeros(divisor)) {
                    return true;
                }
            } catch (InvalidInputException undefinedHere) {
                // It is reported if the value is ever needed.
            }
        }
        return false;
    }

    private boolean failsNearZeros(Formula divisor) {
        double[] sizes = new double[POINTS + 1];
        Arrays.setAll(sizes, k -> divisor.at(point(k)).abs());
        for (int k = 0; k <= POINTS; k++) {
            double before = sizes[Math.max(0, k - 1)];
            double after = sizes[Math.min(POINTS, k + 1)];
            if (sizes[k] <= Math.min(before, after) && sizes[k] < 0.6 * Math.max(before, after)) {
                double place = point(k);
                double least = sizes[k];
                for (double step = span() / POINTS / 2; step > 0x1p-52 * span(); step /= 2) {
                    for (double time :
                            new double[] {Math.max(place - step, point(0)), Math.min(place + step, point(POINTS))}) {
                        double size = divisor.at(time).abs();
                        place = size < least ? time : place;
                        least = Math.min(least, size);
                    }
                }
                if (least < 1e-6 * Math.max(before, after) && fails(place, ball(place), ISOLATED)) {
                    return true;
                }
            }
        }
        return false;
    }

    private double climb(double from, double height) {
        double place = from;
        double top = height;
        double step = span() / POINTS;
        for (int k = 0; k < 48 && top <= ISOLATED && (k < 12 || top > 4 * height); k++) {
            step /= 2;
            for (double time : new double[] {Math.max(place - step, point(0)), Math.min(place + step, point(POINTS))}) {
                double share = ball(time).share(scale);
                if (share > top) {
                    top = share;
                    place = time;
                }
            }
        }
        return top;
    }

    private boolean fails(double time, Ball ball, double share) {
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
