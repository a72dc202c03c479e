package unravel.cli.view;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import unravel.cli.study.Axis;
import unravel.cli.study.Outcome;
import unravel.cli.study.Scan;
import unravel.cli.terminal.Csv;
import unravel.cli.terminal.Numbers;
import unravel.cli.terminal.Table;
import unravel.cli.terminal.Terminal;
import unravel.core.Settings;
import unravel.core.model.ModelFile;
import unravel.core.store.Recipe;
import unravel.core.store.format.Json;

/** A scan, with a row for each point. */
public record ScanView(ModelFile file, String strategy, Settings settings, List<Axis> axes, List<Scan.Point> points)
        implements View {
    /** The real or the imaginary part of an observable, at the points that have it. */
    private record Part(String name, boolean imaginary) {
        double of(Scan.Point point, ToDoubleFunction<Outcome.Estimate> figure) {
            return Optional.ofNullable(point.outcome().observables().get(name))
                    .flatMap(estimate -> imaginary ? estimate.imaginary() : Optional.of(estimate))
                    .map(figure::applyAsDouble)
                    .orElse(Double.NaN);
        }
    }

    @Override
    public Terminal.Content table() {
        Table<Scan.Point> table = new Table<>(points);
        for (int k = 0; k < axes.size(); k++) {
            int axis = k;
            double[] values = axes.get(k).values().stream()
                    .mapToDouble(Double::doubleValue)
                    .toArray();
            table.numbers(
                    axes.get(k).name(),
                    Numbers.digitsFor(values),
                    point -> point.at().get(axis));
        }
        int digits =
                points.stream().allMatch(point -> point.outcome().trajectories().isEmpty()) ? Numbers.FULL_DIGITS : 4;
        table.text("result", point -> Outcomes.verdict(point.outcome()))
                .text("strategy", point -> strategy.equals("auto") ? Outcomes.method(point.outcome()) : "")
                .numbers("jumps", digits, point -> point.outcome().jumps())
                .numbers("entropy", digits, point -> point.outcome().entropy());
        for (Part part : parts()) {
            table.estimates(
                    part.imaginary ? "im " + part.name : part.name,
                    point -> part.of(point, Outcome.Estimate::mean),
                    point -> part.of(point, Outcome.Estimate::error));
        }
        return table.text("remark", point -> point.outcome().remark());
    }

    @Override
    public Terminal.Content csv() {
        Csv<Scan.Point> csv = new Csv<>(points);
        for (int k = 0; k < axes.size(); k++) {
            int axis = k;
            csv.column(axes.get(k).name(), point -> point.at().get(axis));
        }
        Outcomes.describe(Scan.Point::outcome, csv).column("strategy", point -> Outcomes.method(point.outcome()));
        for (Part part : parts()) {
            String suffix = part.imaginary ? "_im" : "";
            csv.column(part.name + suffix, point -> part.of(point, Outcome.Estimate::mean))
                    .column(part.name + "_stderr" + suffix, point -> part.of(point, Outcome.Estimate::error));
        }
        return csv.column("message", point -> point.outcome().remark());
    }

    @Override
    public Terminal.Content json() {

        return out -> Outcomes.header(file, settings, points.stream().map(Scan.Point::outcome))
                .with("strategy", strategy)
                .with("options", Recipe.labels(settings.options()))
                .with("axes", axes.stream().map(ScanView::json))
                .with("points", points.stream().map(this::json))
                .writeTo(out);
    }

    /** One line that counts the points by how they ended. */
    public String summary() {
        Map<String, Integer> counts = new LinkedHashMap<>();
        points.forEach(point -> counts.merge(Outcomes.verdict(point.outcome()), 1, Integer::sum));
        List<String> parts = new ArrayList<>();
        counts.forEach((verdict, count) -> parts.add(verdict + " at " + count));
        return strategy + ": " + String.join(", ", parts) + " of " + points.size() + " points";
    }

    static Json.Tree json(List<Axis> axes, List<Double> values) {
        Json.Tree at = Json.tree();
        for (int k = 0; k < axes.size(); k++) {
            at.with(axes.get(k).name(), values.get(k));
        }
        return at;
    }

    static Json.Tree json(Axis axis) {
        return Json.tree()
                .with("name", axis.name())
                .with("kind", axis.isOption() ? "option" : "define")
                .with("values", axis.values());
    }

    private Json.Tree json(Scan.Point point) {
        Json.Tree json = Outcomes.describe(point.outcome(), Json.tree().with("at", json(axes, point.at())));
        Json.Tree observables = Json.tree();
        point.outcome()
                .observables()
                .forEach((name, estimate) -> observables.with(
                        name,
                        Json.tree()
                                .with("mean", estimate.mean())
                                .with("stderr", estimate.error())
                                .with("mean_im", estimate.imaginary().map(Outcome.Estimate::mean))
                                .with("stderr_im", estimate.imaginary().map(Outcome.Estimate::error))));
        point.outcome()
                .method()
                .ifPresent(method -> json.with("strategy", method.strategy())
                        .with("options", method.options())
                        .with("observables", observables));
        return json;
    }

    private Set<Part> parts() {
        Set<Part> parts = new LinkedHashSet<>();
        for (Scan.Point point : points) {
            point.outcome().observables().forEach((name, estimate) -> {
                parts.add(new Part(name, false));
                estimate.imaginary().ifPresent(part -> parts.add(new Part(name, true)));
            });
        }
        return parts;
    }
}
