package unravel.positivity.viability;

import java.util.ArrayList;
import java.util.List;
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

    /** Rounding must not carry a chord across a pole that stays still. */
    private static final double ROUNDING = 1e-11;

    /** Where w ∝ down + 4·dephasing·u + up·u² is negative, with u = tan²(θ/2). */
    static List<Arc> negative(double up, double down, double dephasing) {
        double discriminant = 4 * dephasing * dephasing - up * down;
        if (up >= 0 && down >= 0 && (dephasing >= 0 || discriminant <= 0)) {
            return List.of();
        }
        if (up < 0 && down < 0 && (dephasing <= 0 || discriminant < 0)) {
            return List.of(EVERYTHING);
        }
        double q = Math.sqrt(discriminant) + 2 * Math.abs(dephasing);
        double rises = dephasing < 0 ? angle(q, up) : angle(down, q);
        double falls = dephasing < 0 ? angle(down, q) : angle(q, up);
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

    /** The states that (x, z) ↦ (across·x, along·z + shift) carries beyond this arc's chord. It may have no width. */
    Arc before(double across, double along, double shift) {
        double cosine = Math.cos(middle());
        double x = isLevel() ? 0 : sine() * across;
        double z = cosine * along;
        double offset = (Math.cos(half()) - cosine * shift) / Math.sqrt(x * x + z * z);
        if (isEverything() || offset < -1 - ROUNDING) {
            return EVERYTHING;
        }
        double middle = Math.atan2(x, z);
        double half = Math.acos(Math.max(-1, Math.min(1, offset)));
        boolean top = isLevel() ? north : middle - half < -ROUNDING;
        boolean bottom = isLevel() ? south : middle + half > Math.PI + ROUNDING;
        return new Arc(
                middle - half < ROUNDING ? 0 : middle - half,
                middle + half > Math.PI - ROUNDING ? Math.PI : middle + half,
                top,
                bottom);
    }

    /** Moves the ends outwards, but at most half way to a pole: the way round that pole must stay open. */
    Arc widened(double atFrom, double atTo) {
        return new Arc(from - Math.min(atFrom, from / 2), to + Math.min(atTo, (Math.PI - to) / 2), north, south);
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

    /** The θ with tan²(θ/2) = |numerator/denominator|. */
    private static double angle(double numerator, double denominator) {
        return 2 * Math.atan2(Math.sqrt(Math.abs(numerator)), Math.sqrt(Math.abs(denominator)));
    }
}
