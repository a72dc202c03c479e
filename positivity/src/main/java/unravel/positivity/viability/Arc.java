package unravel.positivity.viability;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import unravel.positivity.Interval;

/**
 * The forbidden angles from &lt; θ &lt; to of a meridian, within [0, π], and their mirror images. An arc that holds a pole
 * joins its mirror image there, so its chord is level.
 *
 * @param north whether it holds the pole θ = 0, where {@code from} then is
 * @param south whether it holds the pole θ = π, where {@code to} then is
 */
record Arc(double from, double to, boolean north, boolean south) {
    static final Arc EVERYTHING = new Arc(0, Math.PI, true, true);

    /** Where w ∝ down + 4·dephasing·u² + up·u⁴ is negative, with u = tan(θ/2). */
    static List<Arc> negative(double up, double down, double dephasing) {
        return negative(up, down, dephasing, true);
    }

    /** As above, or with u in the place of u² if not {@code squared}. */
    private static List<Arc> negative(double up, double down, double dephasing, boolean squared) {
        double discriminant = 4 * dephasing * dephasing - up * down;
        if (up >= 0 && down >= 0 && (dephasing >= 0 || discriminant <= 0)) {
            return List.of();
        }
        if (up < 0 && down < 0 && (dephasing <= 0 || discriminant < 0)) {
            return List.of(EVERYTHING);
        }
        double q = Math.sqrt(discriminant) + 2 * Math.abs(dephasing);
        double rises = dephasing < 0 ? angle(q, up, squared) : angle(down, q, squared);
        double falls = dephasing < 0 ? angle(down, q, squared) : angle(q, up, squared);
        Arc northern = new Arc(0, rises, true, false);
        Arc southern = new Arc(falls, Math.PI, false, true);
        if (up < 0) {
            return down < 0 ? List.of(northern, southern) : List.of(southern);
        }
        return List.of(down < 0 ? northern : new Arc(falls, rises, false, false));
    }

    /** Both lists as one, rising, with overlapping arcs joined and closed ones dropped. */
    static List<Arc> union(List<Arc> some, List<Arc> others) {
        List<Arc> all = new ArrayList<>(some);
        all.addAll(others);
        all.sort((a, b) -> Double.compare(a.from, b.from));
        List<Arc> joined = new ArrayList<>(all.size());
        for (Arc arc : all) {
            int last = joined.size() - 1;
            if (last >= 0 && arc.from < joined.get(last).to) {
                Arc open = joined.get(last);
                joined.set(
                        last,
                        new Arc(
                                open.from,
                                Math.max(open.to, arc.to),
                                open.north || arc.north,
                                open.south || arc.south));
            } else if (arc.to > arc.from) {
                joined.add(arc);
            }
        }
        return joined;
    }

    boolean isEverything() {
        return north && south;
    }

    boolean isLevel() {
        return north || south;
    }

    /** How far the point at this distance from the axis and this height is on the viable side of the chord. */
    double clearance(double radius, double height) {
        return isEverything() ? -1 : Math.cos(half()) - radius * sine() - height * Math.cos(middle());
    }

    /**
     * The states that a map carries beyond this arc's chord, or a closed arc if there are none. On the circle, the chord
     * is the quadratic (u − u₁)(u − u₂) in u = tan(θ/2), and the map mixes its coefficients as it does the populations. In
     * this form a pole that stays still keeps its place exactly.
     *
     * @param coherence the factor on the distance from the axis
     * @param up the probability of going from θ = π to θ = 0
     * @param down that of the opposite
     */
    Arc before(double coherence, double up, double down) {
        if (isEverything()) {
            return this;
        }
        double sinFrom = north ? -Math.sin(to / 2) : Math.sin(from / 2);
        double cosFrom = Math.sin((Math.PI - (north ? to : from)) / 2);
        double sinTo = south ? sinFrom : Math.sin(to / 2);
        double cosTo = south ? -cosFrom : Math.sin((Math.PI - to) / 2);
        double a = cosFrom * cosTo;
        double b = isLevel() ? 0 : coherence * (sinFrom * cosTo + cosFrom * sinTo);
        double c = sinFrom * sinTo;
        List<Arc> found = negative(a + up * (c - a), c + down * (a - c), -b / 4, false);
        return found.isEmpty() ? new Arc(middle(), middle(), north, south) : found.get(0);
    }

    /** At least this wide if it ends at a pole without holding it. Such an arc never closes by itself. */
    Arc atLeast(double width) {
        if (isLevel() || to <= from) {
            return this;
        }
        return new Arc(
                to == Math.PI ? Math.min(from, to - width) : from, from == 0 ? Math.max(to, width) : to, false, false);
    }

    /**
     * The scale of the margin at one end of an arc: 1, or less if only a small cap or a thin band of viable states lies
     * beyond it. Such a region can grow many times over later on, and an error in its size with it.
     *
     * @param end 2k for the {@code from} of arc k, and 2k + 1 for its {@code to}
     */
    static double room(List<Arc> arcs, int end) {
        Arc arc = arcs.get(end / 2);
        Arc first = arcs.get(0);
        Arc last = arcs.get(arcs.size() - 1);
        double room = end % 2 == 0
                ? arc.from - (arc.south && first.north ? first.to : 0)
                : (arc.north && last.south ? last.from : Math.PI) - arc.to;
        return Math.max(0, Math.min(1, room));
    }

    /** Moves each end outwards by this many times its room. A closed arc stays closed. */
    static List<Arc> widened(List<Arc> arcs, IntToDoubleFunction amount) {
        List<Arc> wider = new ArrayList<>(arcs.size());
        for (int k = 0; k < arcs.size(); k++) {
            Arc arc = arcs.get(k);
            wider.add(
                    arc.to > arc.from
                            ? new Arc(
                                    arc.from - room(arcs, 2 * k) * amount.applyAsDouble(2 * k),
                                    arc.to + room(arcs, 2 * k + 1) * amount.applyAsDouble(2 * k + 1),
                                    arc.north,
                                    arc.south)
                            : arc);
        }
        return wider;
    }

    /** The heights cos θ. */
    Interval heights() {
        return new Interval(Math.cos(to), Math.cos(from));
    }

    private double middle() {
        return north ? 0 : south ? Math.PI : (from + to) / 2;
    }

    private double half() {
        return isLevel() ? to - from : (to - from) / 2;
    }

    private double sine() {
        return isLevel() ? 0 : Math.sin(middle());
    }

    /** The θ at which tan(θ/2), or its square, is |numerator/denominator|. */
    private static double angle(double numerator, double denominator, boolean squared) {
        double y = Math.abs(numerator);
        double x = Math.abs(denominator);
        return 2 * (squared ? Math.atan2(Math.sqrt(y), Math.sqrt(x)) : Math.atan2(y, x));
    }
}
