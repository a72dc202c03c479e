package unravel.core.model;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import unravel.api.Bath;
import unravel.api.message.FaultyPart;
import unravel.core.model.source.Place;
import unravel.core.model.source.Yaml;
import unravel.core.model.syntax.Expression;

/** One item of {@code baths}, which {@code ranges} may repeat, with its keys checked and its expressions parsed. */
final class BathEntry {
    private static final List<String> KEYS = List.of(
            "coupling",
            "name",
            "for",
            "spectral-density",
            "spectrum",
            "temperature",
            "equation",
            "lamb-shift",
            "secular-cutoff",
            "reference");

    final Yaml.Mapping written;
    final @Nullable String name;
    final Expression coupling;
    final List<Expression.Range> ranges;

    /** The key that gives the function of frequency. */
    final String functionKey;

    final Expression function;
    final @Nullable Expression temperature;
    final Bath.Approximation approximation;
    final boolean lambShift;
    final @Nullable Expression secularCutoff;
    final @Nullable Expression reference;

    BathEntry(Yaml item) {
        written = item.mapping("a bath", "- coupling: sx").only(KEYS, "a bath");
        coupling = Expression.of(written.require("coupling", "a bath", "sx"));
        name = Document.sourceName(written);
        ranges = Expression.ranges(written.get("for"));
        functionKey = written.get("spectrum") == null ? "spectral-density" : "spectrum";
        function = Expression.of(written.require(functionKey, "a bath", "w -> ohmic(w, 0.05, 4)"));
        for (String key : List.of("spectral-density", "temperature")) {
            Yaml.Entry extra = written.entries().get(key);
            if (extra != null && !isThermal()) {
                throw extra.key()
                        .error("a bath with a 'spectrum' takes no '" + key + "': S(w) already says all. Give either"
                                + " 'spectrum', or 'spectral-density' and 'temperature'");
            }
        }
        temperature = Expression.optional(written, "temperature");
        approximation = Bath.Approximation.valueOf(
                word("equation", List.of("redfield", "secular", "tcl2")).toUpperCase(Locale.ROOT));
        lambShift = word("lamb-shift", List.of("false", "true")).equals("true");
        secularCutoff = Expression.optional(written, "secular-cutoff");
        reference = Expression.optional(written, "reference");
    }

    boolean isThermal() {
        return functionKey.equals("spectral-density");
    }

    Place place(FaultyPart.Kind part) {
        return switch (part) {
            case COUPLING -> coupling.place();
            case SPECTRUM -> function.place();
            case REFERENCE -> reference == null ? written.place() : reference.place();
            default -> written.place();
        };
    }

    /** One of the words, of which the first is the default. */
    private String word(String key, List<String> words) {
        Yaml value = written.get(key);
        return value == null
                ? words.get(0)
                : value.word("'" + key + "'", words, "Without the key it is " + words.get(0));
    }
}
