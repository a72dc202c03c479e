package unravel.cli.report;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import unravel.api.Channel;
import unravel.api.Complex;
import unravel.api.Matrix;
import unravel.api.Model;
import unravel.api.equation.Equation;
import unravel.api.equation.Models;
import unravel.core.store.format.Json;
import unravel.positivity.Analysis;
import unravel.positivity.Positivity;
import unravel.positivity.QubitGeometry;

/** A model's rates and what the positivity analysis finds, as dynamics.js and domain.js read them. */
final class DynamicsData {
    private static final int MOST_RATES = 100;
    private static final int FRAMES = 360;
    private static final int PATH_POINTS = 2000;

    private DynamicsData() {}

    /**
     * One curve for each rate. Where there are many channels, those with equal rates share theirs, and those of baths are
     * left to the drawings of their spectra.
     */
    static List<Json.Tree> rates(Model whole, Consumer<String> notes) {
        Equation equation = Models.equation(whole);
        Model model =
                equation.channels().size() + 2 * equation.crossTerms().size() <= 6 ? whole : Models.uncoupled(whole);
        double[] all = model.timeline().samples(1000);
        double[] times = Curves.pick(all, Curves.spread(all.length, 50_000));
        Function<Channel, double[]> rate =
                channel -> Arrays.stream(times).map(channel.rate()::re).toArray();
        Map<Object, List<Channel>> groups = new LinkedHashMap<>();
        for (Channel channel : model.channels()) {
            Object key = model.channels().size() <= 4 ? groups.size() : DoubleBuffer.wrap(rate.apply(channel));
            if (groups.size() == MOST_RATES && !groups.containsKey(key)) {
                notes.accept("The first " + MOST_RATES + " different rates are shown.");
                break;
            }
            groups.computeIfAbsent(key, any -> new ArrayList<>()).add(channel);
        }
        Curves curves = new Curves(4 * groups.size());
        return groups.values().stream()
                .map(group -> Json.tree()
                        .with(
                                "name",
                                group.get(0).name() + (group.size() > 1 ? " and " + (group.size() - 1) + " more" : ""))
                        .with("curve", curves.of(times, rate.apply(group.get(0)))))
                .toList();
    }

    /** Above two levels only the windows are drawn. A check has them already, and they need a negative rate. */
    static boolean needsAnalysis(Model model, boolean checked) {
        return model.dimension() == 2 || (!checked && model.timeline().hasNegativeRate());
    }

    static Json.Tree analysis(Model model) {
        Analysis analysis = Positivity.analyse(model);
        OptionalDouble uncovered = analysis.convexCoverage().time();
        return Json.tree()
                .with("cp", Curves.ends(analysis.cpViolations()))
                .with("p", Curves.ends(analysis.pViolations()))
                .with("proved", analysis.proved())
                .with(
                        "qubit",
                        analysis.qubit()
                                .map(geometry -> qubit(model, geometry, frameTimes(model, analysis))
                                        .with("uncoveredFrom", uncovered.orElse(Double.NaN))));
    }

    /** Evenly spread times, with some in each window of the first fifty, however narrow. */
    private static double[] frameTimes(Model model, Analysis analysis) {
        Stream<DoubleStream> windows = analysis.pViolations().stream().limit(50).map(window -> {
            double margin = 1e-6 * (window.to() - window.from());
            DoubleStream sides = DoubleStream.of(window.from() - margin, window.to() + margin);
            return DoubleStream.concat(sides, evenly(window.from() + margin, window.to() - margin, 6));
        });
        return DoubleStream.concat(evenly(model.start(), model.end(), FRAMES), windows.flatMapToDouble(times -> times))
                .filter(time -> time >= model.start() && time <= model.end())
                .sorted()
                .distinct()
                .toArray();
    }

    private static Json.Tree qubit(Model model, QubitGeometry geometry, double[] times) {
        List<Json.Tree> frames = Arrays.stream(times)
                .mapToObj(time -> Json.tree()
                        .with("rate", geometry.rateForm(time))
                        .with("hull", geometry.hullForm(time))
                        .with("share", geometry.share(time))
                        .with("map", geometry.map(time))
                        .with("forbidden", Curves.ends(geometry.forbidden(time))))
                .toList();
        Matrix rho = model.initial().density();
        Complex coherence = rho.get(0, 1);
        double[] initial = {
            1,
            2 * coherence.re(),
            2 * coherence.im(),
            rho.get(1, 1).re() - rho.get(0, 0).re()
        };
        List<double[]> path = evenly(model.start(), model.end(), PATH_POINTS)
                .mapToObj(geometry::map)
                .flatMap(Optional::stream)
                .map(map -> Curves.rounded(IntStream.rangeClosed(1, 3)
                        .mapToDouble(row -> IntStream.range(0, 4)
                                .mapToDouble(k -> map[row][k] * initial[k])
                                .sum())
                        .toArray()))
                .toList();
        return Json.tree()
                .with("t", times)
                .with("frames", frames)
                .with("axis", geometry.axis())
                .with("initial", Arrays.copyOfRange(initial, 1, 4))
                .with("path", path);
    }

    private static DoubleStream evenly(double from, double to, int steps) {
        return IntStream.rangeClosed(0, steps).mapToDouble(k -> k == steps ? to : from + (to - from) * k / steps);
    }
}
