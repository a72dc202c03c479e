package unravel.core.model;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import unravel.api.Operator;
import unravel.api.Space;
import unravel.core.model.evaluate.ExpressionCompiler;
import unravel.core.model.source.Yaml;
import unravel.core.model.syntax.Expression;

/** The keys {@code period}, {@code counters}, {@code correlations} and {@code frequencies} of a model file. */
final class QuantityEntries {
    private static final List<String> FACTORS = List.of("left", "later", "right");

    final @Nullable Expression period;
    private final Map<String, Expression> counters = new LinkedHashMap<>();
    private final Map<String, Map<String, Expression>> correlations = new LinkedHashMap<>();
    private final @Nullable Yaml frequencies;

    QuantityEntries(Yaml.Mapping root) {
        period = Expression.optional(root, "period");
        frequencies = root.get("frequencies");
        for (Yaml.Entry entry :
                Document.section(root, "counters", "photons: light").entries().values()) {
            Document.requireLabel(entry.key(), "a counter");
            counters.put(entry.key().value(), Document.expression(entry));
        }
        for (Yaml.Entry entry : Document.section(root, "correlations", "g1: {later: adag, right: a}")
                .entries()
                .values()) {
            Document.requireLabel(entry.key(), "a correlation");
            Yaml.Mapping written = entry.value()
                    .mapping("a correlation", "{later: adag, right: a}")
                    .only(FACTORS, "a correlation");
            written.require("later", "a correlation", "adag");
            Map<String, Expression> factors = new HashMap<>();
            written.entries().forEach((key, factor) -> factors.put(key, Document.expression(factor)));
            correlations.put(entry.key().value(), factors);
        }
    }

    /** Those that are known before any function of time is made. */
    Quantities grids(ExpressionCompiler compiler) {
        Quantities known = frequencies == null
                ? Quantities.NONE
                : Quantities.NONE.withFrequencies(Grids.FREQUENCIES.read(frequencies, compiler));
        if (period == null) {
            return known;
        }
        double length = compiler.number(period, "the period");
        return period.place().locating(() -> known.withPeriod(length));
    }

    /** Adds the counters and the correlations. */
    Quantities completed(Quantities grids, Set<String> names, Space space, ExpressionCompiler compiler) {
        Quantities all = grids;
        for (Map.Entry<String, Expression> counter : counters.entrySet()) {
            if (names.isEmpty()) {
                throw counter.getValue()
                        .error(
                                "a counter counts channels and baths by their names, but none has one. Add 'name: light' to one");
            }
            all = all.withCounter(counter.getKey(), compiler.weights(counter.getValue(), names, "a counter"));
        }
        for (Map.Entry<String, Map<String, Expression>> entry : correlations.entrySet()) {
            Function<String, Operator> factor = key -> {
                Expression e = entry.getValue().get(key);
                return e == null
                        ? space.identity()
                        : compiler.operator(e, compiler.scope().top(), "'" + key + "'");
            };
            all = all.withCorrelation(
                    entry.getKey(), factor.apply("left"), factor.apply("later"), factor.apply("right"));
        }
        return all;
    }
}
