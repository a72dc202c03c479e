package unravel.cli.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import unravel.api.strategy.NegativeRates;
import unravel.core.Result;
import unravel.core.Series;
import unravel.core.Stop;

/**
 * What a study keeps of a run: how it ended, and its values at the last time. A figure that does not apply is NaN.
 *
 * @param positive empty where the run cannot tell
 * @param trajectories empty for infinitely many, and where there is no result
 */
public record Outcome(
        Attempt.Status status,
        String message,
        List<String> warnings,
        Optional<Boolean> positive,
        Optional<Method> method,
        Optional<Long> trajectories,
        double jumps,
        double entropy,
        double effectiveSamples,
        Map<String, Estimate> observables,
        double seconds) {

    /** What ran, and why it stopped. */
    public record Method(
            String strategy, Map<String, String> options, NegativeRates negative, OptionalInt rank, Stop stop) {}

    /** A mean with its standard error, and the imaginary part of an observable that is not Hermitian. */
    public record Estimate(double mean, double error, Optional<Estimate> imaginary) {
        static Estimate of(Series series) {
            return new Estimate(
                    last(series.mean()),
                    last(series.standardError()),
                    series.imaginary().map(Estimate::of));
        }
    }

    static Outcome of(Attempt attempt) {
        Optional<Result> result = attempt.result();
        Map<String, Estimate> observables = new LinkedHashMap<>();
        result.ifPresent(
                run -> run.observables().forEach((name, series) -> observables.put(name, Estimate.of(series))));
        return new Outcome(
                attempt.status(),
                attempt.message(),
                result.map(Result::warnings).orElse(List.of()),
                attempt.status() == Attempt.Status.REFUSED ? Optional.of(false) : result.map(Result::isPositive),
                result.map(
                        run -> new Method(run.strategy(), run.options(), run.negativeRates(), run.rank(), run.stop())),
                result.flatMap(run -> run.trajectories().stream().boxed().findAny()),
                result.map(run -> last(run.jumps())).orElse(Double.NaN),
                result.map(run -> last(run.entropy())).orElse(Double.NaN),
                result.map(run -> last(run.effectiveSamples())).orElse(Double.NaN),
                observables,
                attempt.seconds());
    }

    public boolean works() {
        return status == Attempt.Status.OK;
    }

    /** Why there is no result, or why to take it with care; otherwise an empty string. */
    public String remark() {
        List<String> remarks = new ArrayList<>(warnings);
        if (method.isPresent() && method.get().stop() == Stop.TIMEOUT) {
            remarks.add(0, "the time allowed " + trajectories.orElse(0L) + " trajectories");
        }
        return works() || status == Attempt.Status.SKIPPED ? String.join("; ", remarks) : message;
    }

    private static double last(double[] values) {
        return values.length == 0 ? Double.NaN : values[values.length - 1];
    }
}
