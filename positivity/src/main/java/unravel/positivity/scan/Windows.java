package unravel.positivity.scan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import unravel.api.Timeline;
import unravel.positivity.Interval;

/**
 * Finds where a function of time falls below a level. It samples each smooth piece, follows every dip or peak that
 * could reach the level between two samples, and bisects each crossing. So a window may be far narrower than the grid.
 */
public final class Windows {
    private static final double GOLDEN = 0.3819660112501051;

    /** A witness is taken where the function is this many times past the level, if that is soon after the crossing. */
    private static final double CLEAR = 1e3;

    /** So many pieces are the rows of a table, and each is nearly straight. */
    private static final int LONG_TABLE = 2000;

    private final Timeline timeline;
    private final double span;
    private final int samples;
    private final double resolution;
    private final double[] grid;

    /** Takes about this many samples, and locates ends to this fraction of the time span. */
    public Windows(Timeline timeline, int samples, double precision) {
        this(timeline, samples, precision * (timeline.edge(timeline.segments()) - timeline.edge(0)), new double[0]);
    }

    private Windows(Timeline timeline, int samples, double resolution, double[] grid) {
        this.timeline = timeline;
        this.span = timeline.edge(timeline.segments()) - timeline.edge(0);
        this.samples = samples;
        this.resolution = resolution;
        this.grid = grid;
    }

    /** The times at which some rate is negative as written. */
    public static List<Interval> ofNegativeRates(Timeline timeline) {
        List<Interval> windows = new ArrayList<>();
        for (int k = 0; k < timeline.segments(); k++) {
            if (timeline.hasNegativeRate(k)) {
                append(windows, timeline.edge(k), timeline.edge(k + 1), 0);
            }
        }
        return windows;
    }

    /** Samples at these rising times instead, in each piece where they are the denser. */
    public Windows withGrid(double[] times) {
        return new Windows(timeline, samples, resolution, times);
    }

    /** The parts of {@code within} on which f &lt; level. */
    public List<Interval> below(DoubleUnaryOperator f, double level, List<Interval> within) {
        return below(f, level, within, Integer.MAX_VALUE);
    }

    /** Adds a window that was found in another way, later than those in the list. */
    public void add(Piece piece, double from, double to, List<Interval> out) {
        append(out, snapped(from, piece.from(), piece.to()), snapped(to, piece.from(), piece.to()), 2 * snap());
    }

    /** The times that are in either list. */
    public List<Interval> union(List<Interval> some, List<Interval> others) {
        List<Interval> all = new ArrayList<>();
        Stream.concat(some.stream(), others.stream())
                .sorted(Comparator.comparingDouble(Interval::from))
                .forEach(window -> append(all, window.from(), window.to(), 2 * snap()));
        return all;
    }

    /** The first time at which f is below a negative level, or up to 1e-5 of the span later if it is clearer there. */
    public OptionalDouble first(DoubleUnaryOperator f, double level, List<Interval> within) {
        return below(f, level, within, 1).stream()
                .limit(1)
                .mapToDouble(window -> clearTime(f, level, window))
                .findAny();
    }

    /** A time early in this window of f at which a witness is well past the negative level. */
    public double clearTime(DoubleUnaryOperator f, double level, Interval window) {
        double limit = Math.min(1e-5 * span, (window.to() - window.from()) / 2);
        double offset = 0;
        while (offset < limit && !(f.applyAsDouble(window.from() + offset) < CLEAR * level)) {
            offset = Math.min(limit, Math.max(4 * offset, 1e-9 * span));
        }
        return window.from() + offset;
    }

    /** The rising times at which these intervals are sampled. */
    public double[] samples(List<Interval> within) {
        List<Piece> pieces = Piece.cut(timeline, within);
        double total = length(pieces);
        return pieces.stream()
                .flatMapToDouble(piece ->
                        Arrays.stream(times(piece, pieces.size(), total)).map(piece::inside))
                .toArray();
    }

    /** Takes no further piece once there are enough windows. */
    private List<Interval> below(DoubleUnaryOperator f, double level, List<Interval> within, int enough) {
        List<Interval> windows = new ArrayList<>();
        List<Piece> pieces = Piece.cut(timeline, within);
        double total = length(pieces);
        for (int k = 0; k < pieces.size() && windows.size() < enough; k++) {
            Piece piece = pieces.get(k);
            scan(t -> f.applyAsDouble(piece.inside(t)) - level, times(piece, pieces.size(), total), windows);
        }
        return windows;
    }

    private static double length(List<Piece> pieces) {
        return pieces.stream().mapToDouble(Piece::length).reduce(0, Double::sum);
    }

    private double[] times(Piece piece, int pieces, double total) {
        int fewest = pieces > LONG_TABLE ? 2 : Math.max(4, Math.min(samples / 4, 64 * samples / pieces));
        int parts = Math.max(Math.min(16, fewest), (int) Math.ceil(samples * piece.length() / total));
        int first = Math.abs(Arrays.binarySearch(grid, piece.from()) + 1);
        int last = Math.abs(Arrays.binarySearch(grid, Math.nextDown(piece.to())) + 1);
        boolean given = last - first >= parts;
        double[] times = new double[given ? last - first + 2 : parts + 1];
        for (int k = 0; k < times.length - 1; k++) {
            times[k] = given && k > 0 ? grid[first + k - 1] : piece.from() + piece.length() * k / parts;
        }
        times[times.length - 1] = piece.to();
        return times;
    }

    /** Adds the windows in which g is negative. */
    private void scan(DoubleUnaryOperator g, double[] times, List<Interval> out) {
        int last = times.length - 1;
        double[] values = new double[times.length];
        TreeMap<Double, Boolean> negative = new TreeMap<>();
        for (int k = 0; k <= last; k++) {
            values[k] = g.applyAsDouble(times[k]);
            negative.put(times[k], values[k] < 0);
        }
        for (int k = 0; k <= last; k++) {
            int before = Math.max(0, k - 1);
            int after = Math.min(last, k + 1);
            double sign = values[k] < 0 ? -1 : 1;
            double here = sign * values[k];
            double left = sign * values[before];
            double right = sign * values[after];
            if (here <= Math.min(left, right) && here < 2 * (Math.max(left, right) - here)) {
                double time = dip(t -> sign * g.applyAsDouble(t), times[before], times[after]);
                if (!Double.isNaN(time)) {
                    negative.put(time, sign > 0);
                }
            }
        }
        double previous = times[0];
        double opened = times[0];
        boolean open = values[0] < 0;
        for (Map.Entry<Double, Boolean> sample : negative.entrySet()) {
            if (sample.getValue() != open) {
                double crossing = snapped(crossing(g, previous, sample.getKey(), open), times[0], times[last]);
                if (open) {
                    append(out, opened, crossing, 2 * snap());
                }
                opened = crossing;
                open = !open;
            }
            previous = sample.getKey();
        }
        if (open) {
            append(out, opened, times[last], 2 * snap());
        }
    }

    /** A time at which g is negative, found by golden sections, or NaN. */
    private double dip(DoubleUnaryOperator g, double from, double to) {
        double low = from;
        double high = to;
        double best = low + GOLDEN * (high - low);
        double lowest = g.applyAsDouble(best);
        for (int k = 0; k < 40 && !(lowest < 0) && high - low > snap(); k++) {
            boolean left = best - low > high - best;
            double trial = best + GOLDEN * ((left ? low : high) - best);
            double value = g.applyAsDouble(trial);
            double loser = value < lowest ? best : trial;
            if (value < lowest) {
                best = trial;
                lowest = value;
            }
            if (loser < best) {
                low = loser;
            } else {
                high = loser;
            }
        }
        return lowest < 0 ? best : Double.NaN;
    }

    /** The crossing, from the side on which g is negative. Unlike plain bisection it stops at the resolution. */
    private double crossing(DoubleUnaryOperator g, double from, double to, boolean negativeFirst) {
        double in = negativeFirst ? from : to;
        double outside = negativeFirst ? to : from;
        for (int k = 0; k < 60 && Math.abs(in - outside) > resolution; k++) {
            double middle = (in + outside) / 2;
            if (g.applyAsDouble(middle) < 0) {
                in = middle;
            } else {
                outside = middle;
            }
        }
        return in;
    }

    /** A rate that crosses zero at an edge passes the level a moment away from it. */
    private double snapped(double time, double from, double to) {
        return time - from < snap() ? from : to - time < snap() ? to : time;
    }

    private double snap() {
        return Math.max(2 * resolution, 1e-8 * span);
    }

    private static void append(List<Interval> windows, double from, double to, double gap) {
        int last = windows.size() - 1;
        if (last >= 0 && from - windows.get(last).to() <= gap) {
            Interval open = windows.get(last);
            windows.set(last, new Interval(open.from(), Math.max(to, open.to())));
        } else if (to > from) {
            windows.add(new Interval(from, to));
        }
    }
}
