package unravel.core.model.scalar;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import unravel.api.InvalidInputException;
import unravel.api.Ket;
import unravel.core.model.source.Limits;
import unravel.numerics.Bisection;
import unravel.numerics.Rising;

/**
 * Finds where formulas jump or have a kink: table knots, and where step, abs, floor, min and their like change from one
 * smooth piece to the next. The span is halved again and again, and a part is dropped once bounds show that one piece
 * holds throughout it. So a pulse is found however narrow it is.
 */
public final class BreakPoints {
    /** Where bounds tell nothing, halving ends at this many parts, which is finer than 1e-5 of the span. */
    private static final int MAX_PARTS = 1 << 17;

    private static final int MAX_HALVINGS = 64;

    private final Formulas algebra;
    private final Map<Formula, double[]> found = new HashMap<>();

    BreakPoints(Formulas algebra) {
        this.algebra = algebra;
    }

    /** The break points of these formulas and of all their parts, rising. */
    public double[] of(Collection<Formula> formulas) {
        return Rising.distinct(Formula.withParts(formulas).stream()
                .flatMapToDouble(formula -> Arrays.stream(own(formula)))
                .filter(time -> algebra.span().holds(time))
                .map(time -> time + 0.0));
    }

    private double[] own(Formula formula) {
        if (formula instanceof Tabulated table && table.isReadAtTheVariable()) {
            return table.rows.knots();
        }
        Scalar edge = formula.edge();
        if (edge == null || (edge.uses() & (Formula.TIME | Formula.PSI)) != Formula.TIME) {
            return new double[0];
        }
        return found.computeIfAbsent(formula, unknown -> new Search(formula, edge).roots());
    }

    /** The changes of piece of one formula. */
    private final class Search {
        private final Formula formula;
        private final Scalar edge;
        private final int limit;
        private final List<Double> roots = new ArrayList<>();
        private PathState state = new PathState(Ket.of(1), false);

        Search(Formula formula, Scalar edge) {
            this.formula = formula;
            this.edge = edge;
            this.limit = formula instanceof Tabulated ? 2 * Limits.TABLE_ROWS : Limits.EDGES;
        }

        double[] roots() {
            if (run(false) && ((edge.uses() & Formula.JUMPED) == 0 || run(true))) {
                return roots.stream().mapToDouble(Double::doubleValue).toArray();
            }
            // Frequencies have no end, so a periodic kink has no list. Their integrals adapt to it.
            if (algebra.isOfFrequency()) {
                return new double[0];
            }
            throw new InvalidInputException("a step, abs, min or max may switch at most " + Limits.EDGES
                    + " times, as may sign, floor or mod, but one here switches more often."
                    + " Shorten the time span, or use its average");
        }

        /** Adds the roots before or after the first jump, and says whether these are all. */
        private boolean run(boolean jumped) {
            state = new PathState(state.psi(), jumped);
            List<RealRange> parts = List.of(algebra.span());
            int halvings = algebra.isOfFrequency() ? 2 * MAX_HALVINGS : MAX_HALVINGS;
            for (int k = 0; k < halvings && !parts.isEmpty() && parts.size() < MAX_PARTS; k++) {
                List<RealRange> halves = new ArrayList<>();
                for (RealRange part : parts) {
                    RealRange values = edge.bounds(part.low(), part.high(), state);
                    double middle = middle(part);
                    if (formula.piece(values.low()) == formula.piece(values.high())) {
                        continue;
                    }
                    if (middle > part.low() && middle < part.high()) {
                        halves.add(new RealRange(part.low(), middle));
                        halves.add(new RealRange(middle, part.high()));
                    } else {
                        bisect(part);
                    }
                }
                parts = halves;
            }
            int before = roots.size();
            for (RealRange part : parts) {
                bisect(part);
            }
            // A piece that changes in many of the parts left over changes inside them too, unseen.
            boolean unseen = parts.size() >= MAX_PARTS && roots.size() - before > MAX_PARTS / 8;
            return roots.size() <= limit && (!unseen || formula instanceof Tabulated);
        }

        /** Frequencies are halved by their order of magnitude first. */
        private double middle(RealRange part) {
            double least = Math.min(Math.abs(part.low()), Math.abs(part.high()));
            double most = Math.max(Math.abs(part.low()), Math.abs(part.high()));
            if (algebra.isOfFrequency() && (part.low() >= 0 || part.high() <= 0) && most > 4 * least) {
                return Math.copySign(
                        Math.sqrt(most) * Math.sqrt(Math.max(least, 0x1p-128 * most)), part.low() + part.high());
            }
            return part.low() + (part.high() - part.low()) / 2;
        }

        /** Adds the roots between ends that lie in different pieces: of two neighbouring numbers, that of the higher. */
        private void bisect(RealRange part) {
            double last = piece(part.high());
            double from = part.low();
            while (from < part.high() && roots.size() <= limit && Math.abs(piece(from) - last) > 0) {
                double first = piece(from);
                from = Bisection.firstTrue(time -> piece(time) != first, from, part.high());
                roots.add(piece(from) > first ? from : Math.nextDown(from));
            }
        }

        private double piece(double time) {
            return formula.piece(edge.real(time, state));
        }
    }
}
