package unravel.cli.view;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import unravel.cli.study.Attempt;
import unravel.cli.study.Axis;
import unravel.cli.study.Scan;
import unravel.cli.study.Steady;
import unravel.cli.terminal.Csv;
import unravel.cli.terminal.Numbers;
import unravel.cli.terminal.Table;
import unravel.cli.terminal.Terminal;
import unravel.core.Stop;
import unravel.core.model.ModelFile;
import unravel.core.store.format.Json;

/** A scan of steady states, with a row for each point. */
public record SteadyScanView(ModelFile file, List<Axis> axes, List<Scan.SteadyPoint> points) implements View {
    @Override
    public Terminal.Content table() {
        Table<Scan.SteadyPoint> table = new Table<>(points);
        for (int k = 0; k < axes.size(); k++) {
            int axis = k;
            double[] values =
                    axes.get(k).values().stream().mapToDouble(value -> value).toArray();
            table.numbers(
                    axes.get(k).name(),
                    Numbers.digitsFor(values),
                    point -> point.at().get(axis));
        }
        labels().forEach((key, label) -> table.figures(
                label, point -> figure(point, key).map(SteadyView::digits).orElse("")));
        return table.text("remark", SteadyScanView::remark);
    }

    @Override
    public Terminal.Content csv() {
        Csv<Scan.SteadyPoint> csv = new Csv<>(points);
        for (int k = 0; k < axes.size(); k++) {
            int axis = k;
            csv.column(axes.get(k).name(), point -> point.at().get(axis));
        }
        csv.column("status", point -> View.word(point.status()))
                .column("unique", point -> point.state().map(Steady::unique))
                .column("error", point -> point.state().map(Steady::error));
        labels().keySet()
                .forEach(key -> csv.column(key, point -> figure(point, key).map(Steady.Figure::value)));
        return csv.column("message", SteadyScanView::remark);
    }

    @Override
    public Terminal.Content json() {
        boolean interrupted = points.stream().anyMatch(point -> point.status() == Attempt.Status.SKIPPED);
        return Outcomes.header(file)
                .with("steady", true)
                .with("stop", (interrupted ? Stop.INTERRUPTED : Stop.COMPLETED).toString())
                .with("axes", axes.stream().map(ScanView::json))
                .with("points", points.stream().map(this::json))::writeTo;
    }

    public String summary() {
        return "steady states at "
                + points.stream().filter(point -> point.state().isPresent()).count() + " of " + points.size()
                + " points";
    }

    private Json.Tree json(Scan.SteadyPoint point) {
        Json.Tree json =
                Json.tree().with("at", ScanView.json(axes, point.at())).with("status", View.word(point.status()));
        point.state().ifPresentOrElse(state -> json.putAll(state.json()), () -> json.with("message", point.message()));
        return json;
    }

    private Map<String, String> labels() {
        Map<String, String> labels = new LinkedHashMap<>();
        points.stream()
                .flatMap(point -> point.state().stream())
                .flatMap(state -> state.figures().stream())
                .forEach(figure -> labels.put(figure.key(), figure.label()));
        return labels;
    }

    private static Optional<Steady.Figure> figure(Scan.SteadyPoint point, String key) {
        return point.state()
                .flatMap(state -> state.figures().stream()
                        .filter(figure -> figure.key().equals(key))
                        .findFirst());
    }

    private static String remark(Scan.SteadyPoint point) {
        return point.state()
                .map(state -> Stream.concat(
                                Stream.of("not unique").filter(any -> !state.unique()), state.warnings().stream())
                        .collect(Collectors.joining("; ")))
                .orElse(point.message());
    }
}
