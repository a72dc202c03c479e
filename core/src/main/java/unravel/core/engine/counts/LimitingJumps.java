package unravel.core.engine.counts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Reverse jumps at the rates of an infinite ensemble. The rate equation gives N_source/N_target, so members are
 * independent and no state runs empty. An interval with negative transitions is replaced by the least movement that
 * leads from the same probabilities to the same probabilities.
 */
final class LimitingJumps {
    private LimitingJumps() {}

    /** The ensemble's intervals, with no negative transition. */
    static List<FiniteEnsemble.Interval> intervals(FiniteEnsemble ensemble) {
        Occupations exact = new Occupations(ensemble, 1, null);
        List<FiniteEnsemble.Interval> intervals = new ArrayList<>();
        for (FiniteEnsemble.Interval interval : ensemble.intervals) {
            double[] before = exact.counts.clone();
            double jumpsBefore = exact.jumps;
            exact.advance(interval);
            double[] matrix = interval.matrix;
            if (Arrays.stream(matrix).anyMatch(p -> p < 0)) {
                matrix = transport(before, exact.counts, exact.jumps - jumpsBefore);
            }
            intervals.add(new FiniteEnsemble.Interval(interval.end, matrix, interval.twins, interval.output));
        }
        return intervals;
    }

    /** States that lose members share them out among those that gain. */
    private static double[] transport(double[] before, double[] after, double jumps) {
        int size = before.length;
        double[] matrix = new double[(size + 1) * size];
        double gained = IntStream.range(0, size)
                .mapToDouble(k -> Math.max(0, after[k] - before[k]))
                .sum();
        for (int from = 0; from < size; from++) {
            matrix[size * size + from] = jumps;
            double leaving = before[from] > 0 ? Math.min(1, 1 - after[from] / before[from]) : 0;
            for (int to = 0; leaving > 0 && to < size; to++) {
                if (after[to] > before[to]) {
                    matrix[to * size + from] = leaving * (after[to] - before[to]) / gained;
                }
            }
        }
        return matrix;
    }
}
