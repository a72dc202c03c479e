package unravel.strategies;

import unravel.api.Complex;
import unravel.api.Ket;
import unravel.api.KetBuffer;
import unravel.api.analysis.Viability;
import unravel.api.strategy.Jumps;
import unravel.api.strategy.Moment;

/**
 * The targets of {@link Steered}, on the great circle through ψ and the axis. A jump by the angle Δ at the rate
 * w/sin²(Δ/2) makes the drift move ψ the other way at the speed 2w·cot(Δ/2). For a state at one end of a forbidden arc,
 * a target at the other end gives just the speed at which the arc advances.
 */
final class SteeringRule {
    private static final double TURN = 2 * Math.PI;

    private final Viability.Chart chart;
    private final Ket north;
    private final Ket south;

    /** Without a shortest jump, a state just where an arc opens would jump infinitely often. */
    private final double shortest;

    SteeringRule(Viability.Chart chart) {
        this.chart = chart;
        this.north = chart.pole();
        this.south = Ket.of(new Complex(-north.re(1), north.im(1)), new Complex(north.re(0), -north.im(0)));
        this.shortest = chart.margin() / 2;
    }

    void jumps(Moment at, Jumps out) {
        double time = at.time();
        double w = at.orthogonalRate();
        Ket psi = at.psi();
        Viability.Arcs arcs = chart.around(time);
        if (arcs.count() == 0 || w <= 0) {
            antipode(w, psi, out);
            return;
        }
        double theta = 2 * Math.atan2(overlap(south, psi), overlap(north, psi));

        // The arcs whose midpoints come next on either side. Before the first and after the last lie mirror images.
        int last = arcs.count() - 1;
        int next = 0;
        while (next <= last && isPassed(arcs, next, time, theta)) {
            next++;
        }
        int arcAhead = Math.min(next, last);
        int arcBehind = Math.max(next - 1, 0);
        double ahead = next <= last ? arcs.from(arcAhead, time) - theta : TURN - arcs.to(arcAhead, time) - theta;
        double behind = next > 0 ? theta - arcs.to(arcBehind, time) : theta + arcs.from(arcBehind, time);
        double total = cube(ahead) + cube(behind);
        double share = total > 0 ? cube(behind) / total : 0.5;
        add(share * w, theta, reach(arcs, arcAhead, time, ahead, Math.PI - theta, next <= last), psi, out);
        add((1 - share) * w, theta, -reach(arcs, arcBehind, time, behind, theta, next == 0), psi, out);
    }

    private static boolean isPassed(Viability.Arcs arcs, int arc, double time, double theta) {
        double middle = (arcs.from(arc, time) + arcs.to(arc, time)) / 2;
        return middle <= (arcs.spansPole(arc) ? Math.PI / 2 : theta);
    }

    /** A square would leave a state at the end of an arc jumping to itself, at a rate that does not vanish. */
    private static double cube(double distance) {
        return distance > 0 ? distance * distance * distance : 0;
    }

    /**
     * How far to jump across an arc whose near end is this far off. From inside, the jump is to the point as deep on the
     * other side: going all the way would let the state sink deeper. But that point must stay within the margin, which
     * shrinks to nothing as an end nears a pole. A jump that has to be lengthened stops at a pole that the arc does not
     * span.
     *
     * @param southward whether the far end is the one nearer to θ = π
     */
    private double reach(Viability.Arcs arcs, int arc, double time, double near, double pole, boolean southward) {
        double from = arcs.from(arc, time);
        double to = arcs.to(arc, time);
        double room = arcs.spansPole(arc) ? Math.PI : southward ? Math.PI - to : from;
        double distance = near + to - from + Math.max(-room * room, Math.min(0, near));
        return Math.max(distance, arcs.spansPole(arc) ? shortest : Math.min(shortest, pole));
    }

    /** Adds the jump that turns ψ by this angle in its own meridian plane, and accounts for this part of w. */
    private void add(double part, double theta, double angle, Ket psi, Jumps out) {
        double sine = Math.sin(angle / 2);
        if (sine * sine < 1e-28) {
            antipode(part, psi, out);
            return;
        }
        KetBuffer target = out.add(part / (sine * sine));
        addAlong(north, Math.cos((theta + angle) / 2), psi, target);
        addAlong(south, Math.sin((theta + angle) / 2), psi, target);
    }

    /** Adds this much of a pole, with the phase that it has in ψ. */
    private static void addAlong(Ket pole, double amplitude, Ket psi, KetBuffer target) {
        double re = real(pole, psi);
        double im = imaginary(pole, psi);
        double size = Math.sqrt(re * re + im * im);
        if (size > 1e-150) {
            target.add(amplitude * re / size, amplitude * im / size, pole);
        } else {
            target.add(amplitude, 0, pole);
        }
    }

    private static void antipode(double rate, Ket psi, Jumps out) {
        out.add(rate).set(0, -psi.re(1), psi.im(1)).set(1, psi.re(0), -psi.im(0));
    }

    private static double overlap(Ket pole, Ket psi) {
        double re = real(pole, psi);
        double im = imaginary(pole, psi);
        return Math.sqrt(re * re + im * im);
    }

    private static double real(Ket pole, Ket psi) {
        return pole.re(0) * psi.re(0) + pole.im(0) * psi.im(0) + pole.re(1) * psi.re(1) + pole.im(1) * psi.im(1);
    }

    private static double imaginary(Ket pole, Ket psi) {
        return pole.re(0) * psi.im(0) - pole.im(0) * psi.re(0) + pole.re(1) * psi.im(1) - pole.im(1) * psi.re(1);
    }
}
