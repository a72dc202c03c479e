package unravel.cli.study;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import unravel.core.Result;
import unravel.core.Series;

/**
 * How far a run lies from the exact solution, at the worst of its observables and times.
 *
 * @param sigmas in standard errors. Where jumps are so rare that those are still 0, one trajectory's worth stands in.
 */
public record Deviation(double absolute, double sigmas) {
    static final Deviation UNKNOWN = new Deviation(Double.NaN, Double.NaN);

    /** What the integrators may differ by, relative to an observable's size. */
    private static final double TOLERANCE = 1e-6;

    static Deviation of(Result run, Result exact) {
        List<Series> sampled = parts(run);
        List<Series> wanted = parts(exact);
        double resolution = TOLERANCE + 1.0 / (double) run.trajectories().orElse(Long.MAX_VALUE);
        double absolute = 0;
        double sigmas = 0;
        for (int part = 0; part < sampled.size(); part++) {
            double[] mean = sampled.get(part).mean();
            double[] error = sampled.get(part).standardError();
            double[] value = wanted.get(part).mean();
            double size = Math.max(1, Arrays.stream(value).map(Math::abs).max().orElse(0));
            for (int k = 0; k < mean.length; k++) {
                double gap = Math.abs(mean[k] - value[k]);
                absolute = Math.max(absolute, gap);
                sigmas = Math.max(sigmas, gap / Math.max(error[k], size * resolution));
            }
        }
        return sampled.isEmpty() ? UNKNOWN : new Deviation(absolute, sigmas);
    }

    /** The largest standard error of a run. */
    static double largestError(Result run) {
        return parts(run).stream()
                .flatMapToDouble(series -> Arrays.stream(series.standardError()))
                .max()
                .orElse(Double.NaN);
    }

    private static List<Series> parts(Result result) {
        return result.observables().values().stream()
                .flatMap(series -> Stream.concat(Stream.of(series), series.imaginary().stream()))
                .toList();
    }
}
