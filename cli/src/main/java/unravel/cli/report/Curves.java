package unravel.cli.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import unravel.core.store.format.Json;
import unravel.positivity.Interval;

/** Thins curves to what a screen can show. Each stretch of a long curve keeps its highest and its lowest point. */
public final class Curves {
    /** Each interval as its two ends. */
    public static List<double[]> ends(List<Interval> intervals) {
        return intervals.stream()
                .map(range -> new double[] {range.from(), range.to()})
                .toList();
    }

    private static final int POINTS_IN_ALL = 240_000;
    private static final int FEWEST = 120;
    private static final int MOST = 2000;

    private final int points;

    /** For a part of the page with this many curves. */
    Curves(int count) {
        points = Math.max(FEWEST, Math.min(MOST, POINTS_IN_ALL / Math.max(1, count)));
    }

    Json.Tree of(double[] times, double[] values) {
        return at(kept(values), times, values);
    }

    Json.Tree of(double[] times, double[] values, double[] errors) {
        int[] kept = kept(values);
        return at(kept, times, values).with("e", rounded(pick(errors, kept)));
    }

    private static Json.Tree at(int[] kept, double[] times, double[] values) {
        return Json.tree().with("t", rounded(pick(times, kept))).with("y", rounded(pick(values, kept)));
    }

    private int[] kept(double[] values) {
        if (values.length <= points) {
            return IntStream.range(0, values.length).toArray();
        }
        IntStream.Builder kept = IntStream.builder().add(0).add(values.length - 1);
        int stretches = points / 2 - 1;
        for (long stretch = 0; stretch < stretches; stretch++) {
            int low = (int) (stretch * values.length / stretches);
            int high = low;
            for (int k = low; k < (stretch + 1) * values.length / stretches; k++) {
                low = values[k] < values[low] ? k : low;
                high = values[k] > values[high] ? k : high;
            }
            kept.add(low).add(high);
        }
        return kept.build().sorted().distinct().toArray();
    }

    /** At most this many of the indices below {@code length}, evenly spread, with the first and the last. */
    static int[] spread(int length, int most) {
        int count = Math.min(length, most);
        return IntStream.range(0, count)
                .map(k -> (int) ((long) k * (length - 1) / Math.max(1, count - 1)))
                .toArray();
    }

    static double[] pick(double[] values, int[] indices) {
        return Arrays.stream(indices).mapToDouble(k -> values[k]).toArray();
    }

    /** The values to about eight digits of their range, which halves their text. */
    static double[] rounded(double[] values) {
        var finite = Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        double scale = Math.pow(10, 8 - Math.ceil(Math.log10(finite.getMax() - finite.getMin())));
        return Arrays.stream(values)
                .map(value -> Math.abs(value * scale) < 1e15 ? Math.rint(value * scale) / scale : value)
                .toArray();
    }
}
