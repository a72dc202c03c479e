package unravel.positivity.viability;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import unravel.positivity.Interval;
import unravel.positivity.scan.Budget;
import unravel.positivity.scan.Piece;

/**
 * The forbidden arcs at every time, found backwards from the last. One step back, a state is forbidden if its w is
 * negative or if the map carries it beyond the chord of an arc. Both conditions are necessary, so without a margin the
 * arcs are never too large, and they grow to the true ones as the steps shrink.
 */
public final class Sweep {
    private static final double GAUSS = Math.sqrt(3) / 6;
    private static final double NARROW = 0.01;

    private final Meridian meridian;
    private final double fineness;
    private final double margin;
    private final double allowance;
    private final Budget budget;
    private final List<ArcStep> steps = new ArrayList<>();
    private List<Arc> arcs = List.of();

    /** The time before which no state at all is viable. */
    private double deadEnd = Double.NEGATIVE_INFINITY;

    /**
     * Runs the recursion.
     *
     * @param fineness the length of a step, relative to the window and to the times that the rates set
     * @param margin an angle by which to widen the arcs
     * @param allowance how negative a w is let pass
     * @param budget of steps
     */
    Sweep(Meridian meridian, double fineness, double margin, double allowance, Budget budget) {
        this.meridian = meridian;
        this.fineness = fineness;
        this.margin = margin;
        this.allowance = allowance;
        this.budget = budget;
        List<Interval> windows = meridian.windows();
        for (int k = windows.size() - 1; k >= 0; k--) {
            cross(windows.get(k), true);
            cross(
                    new Interval(
                            k == 0
                                    ? meridian.model().start()
                                    : windows.get(k - 1).to(),
                            windows.get(k).from()),
                    false);
        }
        Collections.reverse(steps);
    }

    /** The heights, rising, of the pure states that are forbidden at this time. */
    public List<Interval> forbidden(double time) {
        List<Arc> now = time <= deadEnd || time <= meridian.model().start() ? arcs : interpolated(time);
        List<Interval> heights = new ArrayList<>();
        for (Arc arc : now) {
            heights.add(0, arc.heights());
        }
        return heights;
    }

    /** The heights, rising, of the viable pure initial states. A pole that is viable alone has no width. */
    public List<Interval> viable() {
        List<Interval> heights = new ArrayList<>();
        double edge = 0;
        for (Arc arc : arcs) {
            if (!arc.north()) {
                heights.add(0, new Interval(Math.cos(arc.from()), Math.cos(edge)));
            }
            edge = arc.to();
        }
        if (arcs.isEmpty() || !arcs.get(arcs.size() - 1).south()) {
            heights.add(0, new Interval(-1, Math.cos(edge)));
        }
        return heights;
    }

    /** How far the model's initial state is inside the convex hull of the viable states, up to 0.02. */
    double clearance() {
        double least = 0.02;
        for (Arc arc : arcs) {
            least = Math.min(least, arc.clearance(meridian.radius(), meridian.height()));
        }
        return least;
    }

    /** The arcs at the first time. */
    List<Arc> initial() {
        return arcs;
    }

    /** The steps, rising, in which there is an arc. */
    List<ArcStep> steps() {
        return steps;
    }

    private List<Arc> interpolated(double time) {
        List<Arc> now = new ArrayList<>();
        int index = ArcStep.indexAt(steps, time);
        if (index < steps.size() && steps.get(index).from() <= time) {
            ArcStep step = steps.get(index);
            for (int k = 0; k < step.last().size(); k++) {
                now.add(new Arc(step.end(2 * k, time), step.end(2 * k + 1, time), false, false));
            }
        }
        return Arc.union(now, List.of());
    }

    private void cross(Interval stretch, boolean violated) {
        List<Piece> pieces = Piece.cut(meridian.model().timeline(), List.of(stretch));
        double perPiece =
                Math.max(1, Math.min(0.25, 8.0 / meridian.model().timeline().segments()) / fineness);
        for (int k = pieces.size() - 1; k >= 0 && !isOver(violated); k--) {
            Piece piece = pieces.get(k);
            double longest = Math.min(piece.length() / perPiece, fineness * (stretch.to() - stretch.from()));
            double time = piece.to();
            AxialRates rates = meridian.rates(piece.inside(time));
            forbid(violated ? negative(rates) : List.of(), time);
            while (time > piece.from() && !isOver(violated)) {
                double length = Math.max(Math.min(longest, 2 * fineness / speed(rates)), 4 * Math.ulp(time));
                double earlier = time - piece.from() < 1.2 * length ? piece.from() : time - length;
                rates = meridian.rates(piece.inside(earlier));
                step(piece, earlier, time, violated ? negative(rates) : List.of());
                time = earlier;
            }
        }
    }

    private boolean isOver(boolean violated) {
        return arcs.isEmpty() ? !violated : arcs.get(0).isEverything();
    }

    /** How fast chords move. Dephasing does not move a level one. */
    private double speed(AxialRates rates) {
        boolean slanted = false;
        for (Arc arc : arcs) {
            slanted |= !arc.isLevel();
        }
        return Math.abs(rates.up()) + Math.abs(rates.down()) + (slanted ? 2 * Math.abs(rates.dephasing()) : 0);
    }

    private List<Arc> negative(AxialRates rates) {
        return Arc.widened(rates.negative(allowance), end -> margin);
    }

    private void forbid(List<Arc> more, double time) {
        arcs = Arc.union(arcs, more);
        if (!arcs.isEmpty() && arcs.get(0).isEverything()) {
            deadEnd = Math.max(deadEnd, time);
        }
    }

    private void step(Piece piece, double from, double to, List<Arc> negativeAtStart) {
        budget.spend(1 + arcs.size() / 4.0);
        if (margin > 0) {
            forbid(negativeAtStart, to);
        }
        // Magnus's series to fourth order, which keeps a pole that does not move exactly in its place.
        double h = to - from;
        AxialRates early = meridian.rates(piece.inside(from + (0.5 - GAUSS) * h));
        AxialRates late = meridian.rates(piece.inside(from + (0.5 + GAUSS) * h));
        double twist = GAUSS / 2 * h * h * (early.down() * late.up() - early.up() * late.down());
        double up = h * (early.up() + late.up()) / 2 + twist;
        double down = h * (early.down() + late.down()) / 2 - twist;
        double saturation = up + down == 0 ? 1 : -Math.expm1(-(up + down)) / (up + down);
        double coherence = Math.exp(-(up + down) / 2 - h * (early.dephasing() + late.dephasing()));
        List<Arc> later = arcs;
        List<Arc> exact = new ArrayList<>(later.size());
        for (Arc arc : later) {
            exact.add(arc.before(coherence, saturation * up, saturation * down).atLeast(margin));
        }
        arcs = margin == 0 ? exact : Arc.widened(exact, end -> margin * creep(later, exact, end, h));
        if (!later.isEmpty()) {
            steps.add(new ArcStep(from, to, arcs, later));
        }
        forbid(negativeAtStart, from);
    }

    /**
     * Arcs are widened all the way back, so that a steered state at the end of one moves off it. Where a narrow viable
     * region closes as time goes on, the widening does not shrink with it: the state may have to hit a pole exactly.
     */
    private double creep(List<Arc> later, List<Arc> earlier, int end, double length) {
        double room = Arc.room(earlier, end);
        double moved = Math.abs(ArcStep.end(earlier, end) - ArcStep.end(later, end));
        double funnel = room > Arc.room(later, end) ? Math.min(1, moved / room) * NARROW / (NARROW + room) : 0;
        return length / (meridian.model().end() - meridian.model().start()) / 2 + moved + funnel;
    }
}
