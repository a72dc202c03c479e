package unravel.core.store.format;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import unravel.api.Ket;
import unravel.core.Result;
import unravel.core.Series;
import unravel.core.Trajectory;
import unravel.core.statistics.Probes;
import unravel.core.statistics.Trace;

/** A kept trajectory, and the layout of {@code trajectories.json}. */
public final class KeptTrajectory implements Trajectory {
    private record KeptJump(double time, int index, String label, boolean negative) implements Jump {}

    private final Map<String, Series> observables = new LinkedHashMap<>();
    private final double[] weights;
    private final List<Ket> kets;
    private final double[][] bloch;
    private final List<Jump> jumps = new ArrayList<>();

    public KeptTrajectory(Trace trace, Probes probes) {
        weights = trace.weights;
        kets = List.of(trace.kets);
        bloch = trace.bloch[0].length == 0 ? new double[0][] : trace.bloch;
        for (Probes.Probe probe : probes.observables()) {
            Series imaginary = probe.complex() ? SeriesData.certain(column(trace, probe.series() + 1), null) : null;
            observables.put(probe.name(), SeriesData.certain(column(trace, probe.series()), imaginary));
        }
        trace.jumps.forEach(jump -> jumps.add(new KeptJump(jump.time(), jump.index(), jump.label(), jump.negative())));
    }

    private KeptTrajectory(Json json) {
        weights = json.numbers("weights");
        kets = List.of();
        bloch = json.rows("bloch");
        Json all = json.object("observables");
        for (String name : all.keys()) {
            Json parts = all.object(name);
            Series imaginary =
                    parts.has("value_im") ? SeriesData.certain(parts.numbers("value_im", weights.length), null) : null;
            observables.put(name, SeriesData.certain(parts.numbers("value", weights.length), imaginary));
        }
        for (Json jump : json.objects("jumps")) {
            jumps.add(new KeptJump(
                    jump.number("time", Double.NaN),
                    (int) jump.whole("index"),
                    jump.text("label"),
                    jump.flag("negative")));
        }
    }

    public static List<Trajectory> read(Json json) {
        return json.objects("trajectories").stream()
                .<Trajectory>map(KeptTrajectory::new)
                .toList();
    }

    public static void write(Result result, Writer out) throws IOException {
        List<Json.Tree> trees = result.kept().stream().map(KeptTrajectory::tree).toList();
        Json.write(Json.document().with("times", result.times()).with("trajectories", trees), out);
    }

    @Override
    public Map<String, Series> observables() {
        return Collections.unmodifiableMap(observables);
    }

    @Override
    public double[] weights() {
        return weights.clone();
    }

    @Override
    public double[][] bloch() {
        return Arrays.stream(bloch).map(double[]::clone).toArray(double[][]::new);
    }

    @Override
    public List<Jump> jumps() {
        return Collections.unmodifiableList(jumps);
    }

    @Override
    public List<Ket> kets() {
        return kets;
    }

    private static double[] column(Trace trace, int series) {
        return Arrays.stream(trace.values).mapToDouble(row -> row[series]).toArray();
    }

    private static Json.Tree tree(Trajectory trajectory) {
        Json.Tree observables = Json.tree();
        trajectory.observables().forEach((name, series) -> {
            Json.Tree parts = Json.tree().with("value", series.mean());
            series.imaginary().ifPresent(part -> parts.put("value_im", part.mean()));
            observables.put(name, parts);
        });
        Json.Tree tree = Json.tree().with("weights", trajectory.weights()).with("observables", observables);
        if (trajectory.bloch().length > 0) {
            tree.put("bloch", List.of(trajectory.bloch()));
        }
        return tree.with(
                "jumps", trajectory.jumps().stream().map(KeptTrajectory::tree).toList());
    }

    private static Json.Tree tree(Jump jump) {
        return Json.tree()
                .with("index", jump.index())
                .with("label", jump.label())
                .with("negative", jump.negative())
                .with("time", jump.time());
    }
}
