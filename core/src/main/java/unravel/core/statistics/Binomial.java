package unravel.core.statistics;

import java.util.SplittableRandom;

/**
 * Exact binomial numbers for any count. The order statistic next to the mean is beta-distributed, and drawing it leaves
 * a problem with about the square root of the variance, so a few rounds suffice.
 */
public final class Binomial {
    private Binomial() {}

    public static long sample(long n, double p, SplittableRandom random) {
        if (n <= 0 || p <= 0) {
            return 0;
        }
        if (p > 0.5) {
            return n - sample(n, 1 - p, random);
        }
        if ((double) n * p < 12) {
            return byGaps(n, p, random);
        }
        long rank = (long) ((double) n * p);
        double below = gamma((double) rank, random);
        double statistic = below / (below + gamma((double) (n + 1 - rank), random));
        return statistic <= p
                ? rank + sample(n - rank, (p - statistic) / (1 - statistic), random)
                : sample(rank - 1, p / statistic, random);
    }

    /** Counts successes by the geometric gaps between them. */
    private static long byGaps(long n, double p, SplittableRandom random) {
        double perTrial = StrictMath.log1p(-p);
        long successes = -1;
        for (double trials = 0; trials <= (double) n; successes++) {
            trials += Math.floor(StrictMath.log(Streams.positive(random)) / perTrial) + 1;
        }
        return successes;
    }

    /** The method of Marsaglia and Tsang, for a shape of at least 1. A library's would draw other numbers, and so break saved runs. */
    private static double gamma(double shape, SplittableRandom random) {
        double d = shape - 1.0 / 3;
        while (true) {
            double x = Streams.normal(random);
            double e = x / Math.sqrt(9 * d);
            double excess = e * (3 + e * (3 + e));
            if (e > -1
                    && StrictMath.log(Streams.positive(random)) < x * x / 2 + d * (3 * StrictMath.log1p(e) - excess)) {
                return d * (1 + excess);
            }
        }
    }
}
