package unravel.core.model.scalar;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import unravel.api.InvalidInputException;
import unravel.api.Ket;
import unravel.api.numerics.Bisection;
import unravel.core.model.source.Limits;

/**
 * Finds where formulas jump or have a kink: table knots, and the sign changes of the arguments of step, abs, min and
 * max. The time span is halved again and again, and a piece is dropped once bounds show that the sign is fixed in it.
 * So a pulse is found however narrow it is.
 */
public final class BreakPoints {
    /** Where bounds tell nothing, halving ends at this many pieces, which is finer than 1e-5 of the span. */
    private static final int MAX_PIECES = 1 << 17;

    private static final int MAX_HALVINGS = 64;

    private final Formulas algebra;
    private final Map<Formula, double[]> found = new HashMap<>();

    BreakPoints(Formulas algebra) {
        this.algebra = algebra;
    }

    /** The break points of these formulas and of all their parts, rising. */
    public double[] of(Collection<Formula> formulas) {
        Set<Formula> seen = new HashSet<>(formulas);
        Deque<Formula> open = new ArrayDeque<>(formulas);
        TreeSet<Double> times = new TreeSet<>();
        while (!open.isEmpty()) {
            Formula formula = open.pop();
            for (double time : own(formula)) {
                if (algebra.span().holds(time)) {
                    times.add(time + 0.0);
                }
            }
            for (Scalar part : formula.parts) {
                if (part.shape != null && seen.add(part.shape)) {
                    open.push(part.shape);
                }
            }
        }
        return toArray(times);
    }

    private double[] own(Formula formula) {
        if (formula instanceof Tabulated table) {
            return table.times;
        }
        Scalar edge = formula.edge();
        if (edge == null || (edge.uses() & (Formula.TIME | Formula.PSI)) != Formula.TIME) {
            return new double[0];
        }
        double[] times = found.get(formula);
        if (times == null) {
            List<Double> roots = new ArrayList<>();
            signChanges(edge, new PathState(Ket.of(1), false), roots);
            if ((edge.uses() & Formula.JUMPED) != 0) {
                signChanges(edge, new PathState(Ket.of(1), true), roots);
            }
            times = toArray(roots);
            found.put(formula, times);
        }
        return times;
    }

    private void signChanges(Scalar f, PathState state, List<Double> roots) {
        List<Interval> pieces = List.of(algebra.span());
        for (int k = 0; k < MAX_HALVINGS && !pieces.isEmpty() && pieces.size() < MAX_PIECES; k++) {
            List<Interval> halves = new ArrayList<>();
            for (Interval piece : pieces) {
                Interval values = f.bounds(piece.low(), piece.high(), state);
                double middle = piece.low() + (piece.high() - piece.low()) / 2;
                if (values.low() >= 0 || values.high() < 0) {
                    continue;
                }
                if (middle > piece.low() && middle < piece.high()) {
                    halves.add(new Interval(piece.low(), middle));
                    halves.add(new Interval(middle, piece.high()));
                } else {
                    bisect(f, state, piece, roots);
                }
            }
            pieces = halves;
        }
        int before = roots.size();
        for (Interval piece : pieces) {
            bisect(f, state, piece, roots);
        }
        // A sign that changes in many of the pieces left over changes inside them too, unseen.
        if (roots.size() > Limits.EDGES || (pieces.size() >= MAX_PIECES && roots.size() - before > MAX_PIECES / 8)) {
            throw new InvalidInputException("a step, abs, min or max may switch at most " + Limits.EDGES
                    + " times, but one here switches more often. Shorten the time span, or use its average");
        }
    }

    /** Adds the root in a piece whose ends differ in sign: of two neighbouring numbers, the one where f ≥ 0. */
    private static void bisect(Scalar f, PathState state, Interval piece, List<Double> roots) {
        boolean rises = f.real(piece.high(), state) >= 0;
        if ((f.real(piece.low(), state) >= 0) != rises) {
            double root = Bisection.firstTrue(time -> (f.real(time, state) >= 0) == rises, piece.low(), piece.high());
            roots.add(rises ? root : Math.nextDown(root));
        }
    }

    private static double[] toArray(Collection<Double> times) {
        double[] array = new double[times.size()];
        int k = 0;
        for (double time : times) {
            array[k++] = time;
        }
        return array;
    }
}
