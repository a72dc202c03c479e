package unravel.core.store.format;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import unravel.api.Model;
import unravel.core.Series;
import unravel.core.engine.Estimator;
import unravel.core.statistics.Probes;
import unravel.core.statistics.Tally;

/** What gives the numbers of a tally their meaning, without the model: the times, and the names of the series. */
public final class Legend {
    /** An observable, or the top level of an oscillator, and its place among the series. */
    public record Column(String name, int series, boolean complex) {
        private Json.Tree toJson() {
            return Json.tree().with("complex", complex).with("name", name).with("series", series);
        }
    }

    private final String name;
    private final double[] times;
    private final List<Column> observables;
    private final List<Column> topLevels;

    /** By series of the observables: how far apart two values can be. Runs of release 1.0.0 have none. */
    private final double[] ranges;

    public Legend(Model model, Probes probes) {
        name = model.name();
        ranges = probes.observables().stream()
                .flatMapToDouble(probe -> {
                    double range = 2 * model.timeline().normBound(probe.operator());
                    return probe.complex() ? DoubleStream.of(range, range) : DoubleStream.of(range);
                })
                .toArray();
        times = model.times();
        observables = probes.observables().stream().map(Legend::column).toList();
        topLevels = probes.topLevels().stream().map(Legend::column).toList();
    }

    public Legend(Json json) {
        name = json.text("name");
        ranges = json.numbers("ranges");
        times = json.numbers("times");
        observables = json.objects("observables").stream().map(Legend::column).toList();
        topLevels = json.objects("top_levels").stream().map(Legend::column).toList();
    }

    public Json.Tree toJson() {
        return Json.tree()
                .with("name", name)
                .with("observables", observables.stream().map(Column::toJson).toList())
                .with("ranges", ranges)
                .with("times", times)
                .with("top_levels", topLevels.stream().map(Column::toJson).toList());
    }

    public double time(int index) {
        return times[index];
    }

    /** How far apart two values of an observable's series can be; 0 if that is not known. */
    public double range(int series) {
        return series < ranges.length ? ranges[series] : 0;
    }

    public List<Column> observables() {
        return observables;
    }

    public List<Column> topLevels() {
        return topLevels;
    }

    /**
     * The averages of a tally.
     *
     * @param noiseless whether it is the solution of an equation, which counts as one trajectory
     * @param exact the exact values of the observables that have them
     */
    public Draft describe(
            Tally tally, Estimator estimator, List<String> members, boolean noiseless, Map<String, Series> exact) {
        Draft result = new Draft();
        result.name = name;
        result.times = times;
        double count = noiseless && !tally.isRatio() ? 1 : (double) tally.trajectories;
        for (Column column : observables) {
            Series series = null;
            // The imaginary part comes first, since the real part holds it.
            for (int part = column.complex ? 1 : 0; part >= 0; part--) {
                int s = column.series + part;
                Optional<Series> known = Optional.ofNullable(exact.get(column.name));
                known = part == 0 ? known : known.flatMap(Series::imaginary);
                series = new SeriesData(
                        overTime(k -> noiseless || tally.trajectories > 0 ? tally.estimate(k, s) : Double.NaN),
                        noiseless ? new double[times.length] : estimator.errorBars(tally, s, range(s)),
                        known.map(values -> values.exact().orElseGet(values::mean))
                                .orElse(null),
                        series);
                result.observables.put(column.name, series);
            }
        }
        result.jumps = overTime(k -> tally.jumps[k] / count / tally.denominator(k));
        result.effectiveSamples = overTime(k -> noiseless ? Double.POSITIVE_INFINITY : tally.effectiveSamples(k));
        for (int m = 0; m < members.size(); m++) {
            int member = m;
            result.occupations.put(members.get(m), overTime(k -> tally.occupations[k][member] / count));
        }
        if (!members.isEmpty()) {
            result.entropy = overTime(k -> Tally.entropy(tally.occupations[k], count));
        }

        if (tally.states[0].length > 0) {
            result.states = means(tally, tally.states, count);
        }
        return result;
    }

    /** The sums of each time as means. */
    private static double[][] means(Tally tally, double[][] sums, double count) {
        double[][] means = new double[sums.length][];
        Arrays.setAll(
                means,
                k -> Arrays.stream(sums[k])
                        .map(sum -> sum / count / tally.denominator(k))
                        .toArray());
        return means;
    }

    private double[] overTime(IntToDoubleFunction value) {
        return IntStream.range(0, times.length).mapToDouble(value).toArray();
    }

    private static Column column(Probes.Probe probe) {
        return new Column(probe.name(), probe.series(), probe.complex());
    }

    private static Column column(Json json) {
        return new Column(json.text("name"), (int) json.whole("series"), json.flag("complex"));
    }
}
