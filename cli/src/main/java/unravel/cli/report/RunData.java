package unravel.cli.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import unravel.api.strategy.NegativeRates;
import unravel.core.Result;
import unravel.core.Series;
import unravel.core.Trajectory;
import unravel.core.store.format.Json;

/** A run's curves, as run.js reads them. */
final class RunData {
    private static final int MOST_OBSERVABLES = 300;
    private static final int MOST_OCCUPATIONS = 64;
    private static final int TRAJECTORIES = 5;
    private static final int PATH_POINTS = 2000;

    private final Result run;
    private final Optional<Result> exact;
    private final double[] times;
    private final List<Trajectory> kept;
    private final Curves curves;

    private RunData(Result run, Optional<Result> exact) {
        this.run = run;
        this.exact = exact;
        this.times = run.times();
        this.kept = run.kept().stream().limit(TRAJECTORIES).toList();
        this.curves = new Curves(Math.min(MOST_OBSERVABLES, run.observables().size()) * (3 + kept.size()));
    }

    /** The times of {@code exact} must include the run's. */
    static Json.Tree of(Result run, Optional<Result> exact, Consumer<String> notes) {
        if (run.observables().size() > MOST_OBSERVABLES) {
            notes.accept("The first " + MOST_OBSERVABLES + " observables are shown. result.csv has them all.");
        }
        if (run.occupations().size() > MOST_OCCUPATIONS) {
            notes.accept("The first " + MOST_OCCUPATIONS + " occupations are shown. result.json has them all.");
        }
        return new RunData(run, exact).json();
    }

    private Json.Tree json() {
        List<Json.Tree> occupations = run.occupations().entrySet().stream()
                .limit(MOST_OCCUPATIONS)
                .map(state -> Json.tree().with("name", state.getKey()).with("curve", curve(state.getValue())))
                .toList();
        boolean weighted =
                run.negativeRates() == NegativeRates.WEIGHT && run.rank().isEmpty();
        double[][] spectrum = run.spectrum();
        List<Json.Tree> weights = IntStream.range(0, spectrum.length == 0 ? 0 : spectrum[0].length)
                .boxed()
                .flatMap(j -> curve(Arrays.stream(spectrum)
                                .mapToDouble(row -> row[j] == 0 ? Double.NaN : Math.log10(Math.abs(row[j])))
                                .toArray())
                        .map(curve -> Json.tree().with("name", "w" + (j + 1)).with("curve", curve))
                        .stream())
                .toList();
        return Json.tree()
                .with("facts", RunFacts.of(run))
                .with("weighted", weighted && !run.isPositive())
                .with(
                        "observables",
                        run.observables().keySet().stream()
                                .limit(MOST_OBSERVABLES)
                                .flatMap(this::parts))
                .with("jumps", curve(run.jumps()))
                .with("occupations", occupations)
                .with("entropy", curve(run.entropy()))
                .with("effectiveSamples", weighted ? curve(run.effectiveSamples()) : Optional.empty())
                .with("absoluteWeight", curve(run.absoluteWeight()))
                .with("spectrum", weights)
                .with("trajectories", kept.stream().map(this::trajectory))
                .with("unjumped", unjumped());
    }

    private Optional<Json.Tree> curve(double[] values) {
        return Arrays.stream(values).anyMatch(Double::isFinite)
                ? Optional.of(curves.of(times, values))
                : Optional.empty();
    }

    private Stream<Json.Tree> parts(String name) {
        return run.observable(name).imaginary().isEmpty()
                ? Stream.of(observable(name, name, Optional::of))
                : Stream.of(
                        observable("Re " + name, name, Optional::of),
                        observable("Im " + name, name, Series::imaginary));
    }

    private Json.Tree observable(String label, String name, Function<Series, Optional<Series>> part) {
        Function<Map<String, Series>, Optional<Series>> find =
                all -> Optional.ofNullable(all.get(name)).flatMap(part);
        Series series = find.apply(run.observables()).orElseThrow();
        List<Json.Tree> paths = kept.stream()
                .flatMap(trajectory -> find.apply(trajectory.observables()).stream())
                .map(path -> curves.of(times, path.mean()))
                .toList();
        Json.Tree item = Json.tree()
                .with("name", label)
                .with("curve", curves.of(times, series.mean(), series.standardError()))
                .with("paths", paths);
        Optional<Series> solved = exact.map(Result::observables).flatMap(find);
        double[] grid = solved.isPresent() ? exact.orElseThrow().times() : times;
        solved.map(Series::mean)
                .or(series::exact)
                .ifPresent(values -> item.with("exact", curves.of(grid, values))
                        .with("deviation", curve(deviations(series, grid, values))));
        return item;
    }

    /** In standard errors; NaN where the trajectories differ by no more than the integrators' own error. */
    private double[] deviations(Series series, double[] grid, double[] values) {
        double[] means = series.mean();
        double[] errors = series.standardError();
        double resolved =
                1e-7 * Math.max(1e-3, Arrays.stream(values).map(Math::abs).max().orElse(0));
        double[] deviations = new double[times.length];
        Arrays.setAll(
                deviations,
                k -> errors[k] > resolved
                        ? (means[k] - values[Arrays.binarySearch(grid, times[k])]) / errors[k]
                        : Double.NaN);
        return deviations;
    }

    /** The times of its jumps, and for a qubit its Bloch vectors. */
    private Json.Tree trajectory(Trajectory trajectory) {
        double[] jumps =
                trajectory.jumps().stream().mapToDouble(Trajectory.Jump::time).toArray();
        double[][] bloch = trajectory.bloch();
        return Json.tree()
                .with("jumps", Curves.rounded(Curves.pick(jumps, Curves.spread(jumps.length, PATH_POINTS))))
                .with("t", Curves.rounded(Curves.pick(times, Curves.spread(bloch.length, PATH_POINTS))))
                .with("bloch", path(bloch, bloch.length));
    }

    /** The Bloch vectors of the kept trajectory that jumps last, up to that jump. */
    private List<double[]> unjumped() {
        return run.kept().stream()
                .max(Comparator.comparingDouble(RunData::firstJump))
                .map(last -> {
                    double end = firstJump(last);
                    return path(last.bloch(), (int)
                            Arrays.stream(times).filter(time -> time < end).count());
                })
                .orElse(List.of());
    }

    private static double firstJump(Trajectory trajectory) {
        return trajectory.jumps().isEmpty()
                ? Double.POSITIVE_INFINITY
                : trajectory.jumps().get(0).time();
    }

    private static List<double[]> path(double[][] bloch, int length) {
        return Arrays.stream(Curves.spread(Math.min(length, bloch.length), PATH_POINTS))
                .mapToObj(k -> Curves.rounded(bloch[k]))
                .toList();
    }
}
