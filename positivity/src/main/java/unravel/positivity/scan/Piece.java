package unravel.positivity.scan;

import java.util.ArrayList;
import java.util.List;
import unravel.api.Timeline;
import unravel.positivity.Interval;

/** A stretch of time within one segment of a timeline, so that every coefficient is smooth on it. */
public record Piece(Timeline timeline, int segment, double from, double to) {
    /** Rising intervals, cut at the timeline's edges. */
    public static List<Piece> cut(Timeline timeline, List<Interval> intervals) {
        List<Piece> pieces = new ArrayList<>();
        for (Interval interval : intervals) {
            for (int k = timeline.segmentAt(interval.from());
                    k < timeline.segments() && timeline.edge(k) < interval.to();
                    k++) {
                double from = Math.max(interval.from(), timeline.edge(k));
                double to = Math.min(interval.to(), timeline.edge(k + 1));
                if (to > from) {
                    pieces.add(new Piece(timeline, k, from, to));
                }
            }
        }
        return pieces;
    }

    public double length() {
        return to - from;
    }

    /** This time, moved off an edge so that a coefficient that jumps there is read on this side. */
    public double inside(double time) {
        return timeline.inside(segment, time);
    }
}
