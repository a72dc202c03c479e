package unravel.core.statistics;

import java.util.stream.IntStream;

/**
 * Standard errors that stay honest where the scatter rests on a trajectory or none: before the first jumps, and after the
 * last survivors of a decay have gone. The sample variance is then far too small, or 0. There a bar is raised to what two
 * more trajectories would give it, if they lay as far out as those that made the largest scatter.
 */
public final class ErrorBars {
    static final double UNSEEN = 2;

    /** A bar counts as collapsed below this share of the largest. */
    private static final double COLLAPSED = 0.3;

    private static final double FEW_JUMPS = 5;

    private static final int SHORT_RUN = 1000;

    private ErrorBars() {}

    /**
     * The bar of a series at each output time.
     *
     * @param range how far apart two values of the series can be; with 0, the plain standard errors are returned
     */
    public static double[] of(Tally tally, int series, double range) {
        double[] errors = IntStream.range(0, tally.mean.length)
                .mapToDouble(k -> tally.standardError(k, series))
                .toArray();
        if (tally.samples < 2) {
            return errors;
        }
        int peak = IntStream.range(0, errors.length).reduce(0, (best, k) -> errors[k] > errors[best] ? k : best);
        for (int k = 1; k < peak && tally.jumps[k] < FEW_JUMPS; k++) {
            errors[k] = raised(errors[k], floor(tally, series, range, peak, k), tally);
        }
        for (int k = errors.length - 1; k > peak && errors[k] < COLLAPSED * errors[peak]; k--) {
            errors[k] = raised(errors[k], floor(tally, series, range, peak, k), tally);
        }
        return errors;
    }

    /** In a short run every bar rests on few trajectories, so there only one that has seen no outlier at all is raised. */
    private static double raised(double error, double floor, Tally tally) {
        return error < (tally.trajectories < SHORT_RUN ? floor / 4 : floor) ? floor : error;
    }

    /** A share p of outliers at the distance D has σ² ≈ pD², and shifts the mean by pD. For p = 1/2, D = 2σ. */
    private static double floor(Tally tally, int series, double range, int peak, int time) {
        double count = (double) tally.trajectories;
        double largest = tally.standardError(peak, series);
        double variance = largest * largest * count;
        double shift = Math.abs(tally.mean[peak][series] - tally.mean[time][series]);
        double distance = Math.max(2 * Math.sqrt(variance), shift > 3 * largest ? variance / shift : 0);
        return Math.min(COLLAPSED * largest, Math.sqrt(UNSEEN) * Math.min(range, distance) / count);
    }
}
