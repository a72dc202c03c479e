package unravel.core.model;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import unravel.api.InvalidInputException;
import unravel.api.strategy.NegativeRates;
import unravel.api.strategy.Options;
import unravel.core.model.evaluate.ExpressionCompiler;
import unravel.core.model.source.Yaml;
import unravel.core.model.syntax.Expression;
import unravel.numerics.Figures;

/** The {@code run} section of a model file: defaults for the flags of the same names. Each may be absent. */
public final class RunDefaults {
    private static final List<String> KEYS = List.of(
            "strategy options trajectories negative rank seed threads keep target-error timeout rtol max-step exact states no-check"
                    .split(" "));
    private static final long EXACT_INTEGERS = 1L << 53;

    private final Map<String, Object> values = new HashMap<>();
    private final Options options;

    RunDefaults(Yaml.Mapping section, ExpressionCompiler compiler) {
        Options given = Options.NONE;
        for (Yaml.Entry entry : writtenOptions(section).values()) {
            given = given.with(entry.key().value(), flattened(entry.value()));
        }
        options = given;
        for (Yaml.Entry entry : section.entries().values()) {
            String key = entry.key().value();
            if (!key.equals("options")) {
                Yaml.Text source = entry.value().text("'" + key + "'");
                values.put(key, source.place().locating(() -> value(key, source, compiler)));
            }
        }
    }

    /**
     * Reads a length of time: seconds alone, or parts with the units ms, s, m, h and d, as in {@code 1h30m}.
     *
     * @throws InvalidInputException if it is not one, or not positive
     */
    public static Duration duration(String text) {
        return Durations.parse(text);
    }

    public Optional<String> strategy() {
        return Optional.ofNullable((String) values.get("strategy"));
    }

    /** The options of {@link #strategy}, as text. {@link ModelFile#options} compiles them. */
    public Options options() {
        return options;
    }

    /** Empty also if the ensemble is {@link #infinite}. */
    public OptionalLong trajectories() {
        return whole("trajectories");
    }

    /** Whether {@code trajectories} is {@code inf}. */
    public boolean infinite() {
        return isSet("trajectories");
    }

    public Optional<NegativeRates> negative() {
        return Optional.ofNullable((NegativeRates) values.get("negative"));
    }

    /** The rank of the trajectories, with 0 for {@code auto}. */
    public OptionalInt rank() {
        return count("rank");
    }

    public OptionalLong seed() {
        return whole("seed");
    }

    public OptionalInt threads() {
        return count("threads");
    }

    /** How many single trajectories to keep. */
    public OptionalInt keep() {
        return count("keep");
    }

    public OptionalDouble targetError() {
        return real("target-error");
    }

    public Optional<Duration> timeout() {
        return Optional.ofNullable((Duration) values.get("timeout"));
    }

    public OptionalDouble rtol() {
        return real("rtol");
    }

    public OptionalDouble maxStep() {
        return real("max-step");
    }

    /** Whether to solve the master equation too. */
    public boolean exact() {
        return isSet("exact");
    }

    /** Whether to give the density matrices. */
    public boolean states() {
        return isSet("states");
    }

    /** Whether to skip the check before a run. */
    public boolean noCheck() {
        return isSet("no-check");
    }

    /** Refuses unknown keys. */
    static Yaml.Mapping checked(Yaml.Mapping section) {
        for (Yaml.Entry option :
                writtenOptions(section.only(KEYS, "'run'", "options")).values()) {
            flattened(option.value());
        }
        return section;
    }

    static Map<String, Yaml.Entry> writtenOptions(Yaml.Mapping section) {
        Yaml options = section.get("options");
        return options == null
                ? Map.of()
                : options.mapping("'options'", "{basis: x, share: 0.5}").entries();
    }

    /** An option's value as it would be typed after a flag. */
    static String flattened(Yaml value) {
        if (value instanceof Yaml.Sequence sequence) {
            return sequence.items().stream().map(RunDefaults::flattened).collect(Collectors.joining(", ", "[", "]"));
        }
        return value.text("an option").value().strip();
    }

    private static Object value(String key, Yaml.Text source, ExpressionCompiler compiler) {
        String what = "'" + key + "'";
        String text = source.value().strip();
        return switch (key) {
            case "strategy" -> text;
            case "negative" ->
                NegativeRates.valueOf(
                        source.word(what, List.of("fail", "reverse", "weight"), "Correct it, or remove the key")
                                .toUpperCase(Locale.ROOT));
            case "exact", "states", "no-check" ->
                source.word(what, List.of("true", "false"), "Correct it, or remove the key")
                        .equals("true");
            case "timeout" -> duration(text);
            case "trajectories" ->
                text.equalsIgnoreCase("inf") || text.equalsIgnoreCase(".inf")
                        ? (Object) true
                        : (Object) compiler.whole(Expression.of(source), what, 1, EXACT_INTEGERS);
            case "rank" -> text.equalsIgnoreCase("auto") ? 0L : compiler.whole(Expression.of(source), what, 1, 1 << 16);
            case "seed" -> seed(source, compiler);
            case "threads" -> compiler.whole(Expression.of(source), what, 1, Integer.MAX_VALUE);
            case "keep" -> compiler.whole(Expression.of(source), what, 0, Integer.MAX_VALUE);
            default -> positive(what, compiler.number(Expression.of(source), what));
        };
    }

    /** Digits are read exactly, because a double cannot hold every seed. */
    private static long seed(Yaml.Text source, ExpressionCompiler compiler) {
        try {
            return Long.parseLong(source.value().strip());
        } catch (NumberFormatException e) {
            return compiler.whole(Expression.of(source), "'seed'", -EXACT_INTEGERS, EXACT_INTEGERS);
        }
    }

    private static double positive(String what, double value) {
        if (value <= 0) {
            throw new InvalidInputException(what + " must be positive, but is " + Figures.brief(value));
        }
        return value;
    }

    private boolean isSet(String key) {
        return values.get(key) instanceof Boolean set && set;
    }

    private OptionalLong whole(String key) {
        return values.get(key) instanceof Long value ? OptionalLong.of(value) : OptionalLong.empty();
    }

    private OptionalInt count(String key) {
        return values.get(key) instanceof Long value ? OptionalInt.of(value.intValue()) : OptionalInt.empty();
    }

    private OptionalDouble real(String key) {
        return values.get(key) instanceof Double value ? OptionalDouble.of(value) : OptionalDouble.empty();
    }
}
