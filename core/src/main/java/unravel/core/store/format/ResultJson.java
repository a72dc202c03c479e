package unravel.core.store.format;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import unravel.api.strategy.NegativeRates;
import unravel.core.Series;
import unravel.core.Stop;

/** The layout of {@code result.json}. */
public final class ResultJson {
    /** The keys with numbers or lists that are not an engine's own. */
    private static final Set<String> COMMON = Set.of(
            "format seed trajectories seconds runs notes warnings times jumps effective_samples entropy".split(" "));

    private ResultJson() {}

    static void write(Draft result, Writer out) throws IOException {
        Json.Tree json = Json.document();
        json.put("version", result.version);
        json.put("name", result.name);
        json.put("strategy", result.strategy);
        if (result.sampled()) {
            json.put("options", result.options);
            json.put("negative", result.negativeRates.name().toLowerCase(Locale.ROOT));
            json.put("positive", result.positive);
            if (!result.choice.isEmpty()) {
                json.put("choice", result.choice);
            }
            json.put("seed", orNull(result.seed));
            json.put("trajectories", orNull(result.trajectories));

            json.put("stop", result.stop);
        }
        json.put("seconds", result.seconds);
        json.putAll(result.provenance);
        json.put("notes", result.notes);
        json.put("warnings", result.warnings);
        json.put("times", result.times);
        Map<String, Object> observables = new LinkedHashMap<>();
        result.observables.forEach((name, series) -> observables.put(name, columns(series, result.sampled())));
        json.put("observables", observables);
        if (result.sampled()) {
            json.put("jumps", result.jumps);
            json.put("effective_samples", result.effectiveSamples);
        }
        json.putAll(result.figures);
        if (!result.occupations.isEmpty()) {
            json.put("occupations", result.occupations);
            json.put("entropy", result.entropy);
        }
        Json.write(json, out);
    }

    /** All but the states and the kept trajectories, which have files of their own. */
    public static Draft read(Json json) {
        Draft result = new Draft();
        result.version = json.text("version");
        result.name = json.text("name");
        result.strategy = json.text("strategy");
        result.seconds = json.number("seconds", 0);
        result.notes = json.texts("notes");
        result.warnings = json.texts("warnings");
        result.times = json.numbers("times");
        int count = result.times.length;
        for (String key : json.keys()) {
            Object value = COMMON.contains(key) ? null : json.raw(key);
            if (value instanceof Number) {
                result.figures.put(key, json.whole(key));
            } else if (value instanceof List<?> items && items.size() == count) {
                result.figures.put(key, items.get(0) instanceof List<?> ? List.of(json.rows(key)) : json.numbers(key));
            }
        }
        Stream.of("settings", "runs").filter(json::has).forEach(key -> result.provenance.put(key, json.raw(key)));
        Json observables = json.object("observables");
        for (String name : observables.keys()) {
            Json columns = observables.object(name);
            Series imaginary = columns.has("mean_im") ? series(columns, "_im", count, null) : null;
            result.observables.put(name, series(columns, "", count, imaginary));
        }
        if (result.sampled()) {
            result.options = json.textsByName("options");
            result.negativeRates = json.constant("negative", NegativeRates.class);
            result.positive = json.flag("positive");
            result.choice = json.has("choice") ? json.text("choice") : "";
            result.seed = json.optionalWhole("seed");
            result.trajectories = json.optionalWhole("trajectories");
            result.stop = json.constant("stop", Stop.class);
            result.jumps = json.numbers("jumps", count);
            result.effectiveSamples = json.numbers("effective_samples", count);
            if (result.trajectories.isEmpty() || result.strategy.equals(Draft.EXACT)) {
                Arrays.fill(result.effectiveSamples, Double.POSITIVE_INFINITY);
            }
        }

        if (json.has("occupations")) {
            Json occupations = json.object("occupations");
            occupations.keys().forEach(member -> result.occupations.put(member, occupations.numbers(member, count)));
            result.entropy = json.numbers("entropy", count);
        }
        return result;
    }

    /** An observable's arrays by their keys: mean, stderr and exact, then the same with {@code _im}. */
    static Map<String, double[]> columns(Series series, boolean sampled) {
        Map<String, double[]> columns = new LinkedHashMap<>();
        columns.put("mean", series.mean());
        if (sampled) {
            columns.put("stderr", series.standardError());
        }
        series.exact().ifPresent(exact -> columns.put("exact", exact));
        series.imaginary()
                .ifPresent(part -> columns(part, sampled).forEach((key, values) -> columns.put(key + "_im", values)));
        return columns;
    }

    private static Series series(Json columns, String suffix, int count, @Nullable Series imaginary) {
        return new SeriesData(
                columns.numbers("mean" + suffix, count),
                columns.has("stderr" + suffix) ? columns.numbers("stderr" + suffix, count) : new double[count],
                columns.has("exact" + suffix) ? columns.numbers("exact" + suffix, count) : null,
                imaginary);
    }

    private static @Nullable Long orNull(OptionalLong value) {
        return value.isPresent() ? value.getAsLong() : null;
    }
}
