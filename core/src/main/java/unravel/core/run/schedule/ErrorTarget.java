package unravel.core.run.schedule;

import java.util.Arrays;
import unravel.api.Matrix;
import unravel.api.Model;
import unravel.core.engine.Engine;
import unravel.core.engine.Estimator;
import unravel.core.engine.Method;
import unravel.core.engine.Problem;
import unravel.core.statistics.Probes;
import unravel.core.statistics.Tally;

/** Decides when every standard error is below a target, by the upper bounds that the engine gives. */
public final class ErrorTarget {

    private final double target;
    private final int fewest;

    /** By series: how far apart two values can be; 0 for a series that is not an observable. */
    private final double[] range;

    /** By series: the largest |value|. */
    private final double[] size;

    public ErrorTarget(double target, Problem problem, Method method) {
        Model model = problem.model();
        Probes probes = problem.probes();
        this.fewest = method.fewestSamples();
        this.target = target;
        int count = probes.observables().stream()
                .mapToInt(probe -> probe.complex() ? 2 : 1)
                .sum();
        range = new double[count];
        size = new double[count];
        for (Probes.Probe probe : probes.observables()) {
            double norm = model.timeline().normBound(probe.operator());
            boolean plain = probe.operator().isConstant() && !probe.complex();
            int end = probe.series() + (probe.complex() ? 2 : 1);
            Arrays.fill(size, probe.series(), end, norm);
            Arrays.fill(
                    range, probe.series(), end, plain ? spread(probe.operator().at(model.start())) : 2 * norm);
        }
    }

    boolean isMet(Tally tally, Estimator estimator) {
        return bound(tally, estimator) < target;
    }

    /** The largest upper bound on a standard error; infinite while there are too few samples. */
    public double bound(Tally tally, Estimator estimator) {
        if (tally.samples < fewest) {
            return Double.POSITIVE_INFINITY;
        }
        double worst = 0;
        for (int k = 0; k < tally.mean.length; k++) {
            for (int s = 0; s < range.length; s++) {
                worst = Math.max(worst, estimator.errorBound(tally, k, s, range[s], size[s]));
            }
        }
        return worst;
    }

    /** About how many trajectories will meet the target. */
    long estimate(Tally tally, Engine engine) {
        double excess = bound(tally, engine.estimator()) / target;
        return Double.isFinite(excess)
                ? (long) (excess * excess * (double) tally.trajectories)
                : tally.isRatio() ? engine.firstIndex(fewest) : Long.MAX_VALUE;
    }

    /**
     * The size for the first 32 ensembles with reverse jumps. A cap would make them needlessly large, and the run could not
     * stop before the last. An ensemble of m members is biased by the order of R/m, which this keeps below the target.
     */
    public long firstRun(long cap) {
        double widest = Arrays.stream(range).max().orElse(0);
        return Math.min(cap, Math.max(10_000, (long) Math.ceil(100 * widest / target)));
    }

    /** The width of Gershgorin's interval, which holds the spectrum of a Hermitian matrix. */
    private static double spread(Matrix matrix) {
        double[] centre = new double[matrix.dimension()];
        double[] radius = new double[matrix.dimension()];
        matrix.forEach((row, column, re, im) -> {
            if (row == column) {
                centre[row] = re;
            } else {
                radius[row] += Math.hypot(re, im);
            }
        });
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int row = 0; row < centre.length; row++) {
            low = Math.min(low, centre[row] - radius[row]);
            high = Math.max(high, centre[row] + radius[row]);
        }
        return high - low;
    }
}
