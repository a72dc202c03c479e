package unravel.numerics;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** A time span, cut into segments within which every coefficient is smooth. No step crosses a cut. Immutable. */
public final class Segments {
    private final double[] edges;

    /** It keeps the rising edges, which include both ends. */
    public Segments(double... edges) {
        this.edges = edges;
    }

    public int count() {
        return edges.length - 1;
    }

    /** A span, cut at those of some rising times that lie within it. */
    public static Segments cut(double start, double end, double[] times) {
        DoubleStream within = Arrays.stream(times).filter(time -> time > start && time < end);
        return new Segments(DoubleStream.concat(DoubleStream.of(start, end), within)
                .sorted()
                .toArray());
    }

    public double[] edges() {
        return edges.clone();
    }

    /** The start of a segment; {@code edge(count())} is the end of the span. */
    public double edge(int segment) {
        return edges[segment];
    }

    public double span() {
        return edges[count()] - edges[0];
    }

    /** The segment that holds this time, or begins at it. */
    public int at(double time) {
        return Rising.interval(edges, time);
    }

    /** The nearest time strictly inside the segment, so that a coefficient that jumps at an edge is read on this side. */
    public double inside(int segment, double time) {
        return inside(edges[segment], edges[segment + 1], time);
    }

    /** The same between two times. */
    public static double inside(double from, double to, double time) {
        double half = (to - from) / 2;
        double first = from + Math.min(half, 4 * Math.ulp(from));
        double last = to - Math.min(half, 4 * Math.ulp(to));
        return time < first ? first : time > last ? last : time;
    }
}
