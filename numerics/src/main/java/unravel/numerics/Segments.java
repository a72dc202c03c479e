package unravel.numerics;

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
