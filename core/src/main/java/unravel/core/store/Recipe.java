package unravel.core.store;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import unravel.api.message.Message;
import unravel.api.message.Setting;
import unravel.api.strategy.NegativeRates;
import unravel.api.strategy.Options;
import unravel.core.store.format.Draft;
import unravel.core.store.format.Json;
import unravel.numerics.step.Accuracy;

/**
 * All that fixes the result of a block, besides the model.
 *
 * @param options as text, with {@link #OPAQUE} for a value that was given as a Java object
 * @param suggestion which of the strategy's suggestions {@code auto} chose, or {@link #NAMED}
 * @param firstRun the number of trajectories that sets the size of an ensemble with reverse jumps
 * @param plan the numbers that were chosen for the engine, if it needs any
 */
public record Recipe(
        String strategy,
        Map<String, String> options,
        int suggestion,
        NegativeRates policy,
        boolean expectPositive,
        long seed,
        long firstRun,
        Accuracy accuracy,
        boolean states,
        List<Double> plan) {
    /** The user named the strategy. */
    public static final int NAMED = -1;

    public static final String OPAQUE = "...";

    public static Recipe read(Json json) {
        return new Recipe(
                json.text("strategy"),
                json.textsByName("options"),
                (int) json.whole("suggestion"),
                json.constant("negative", NegativeRates.class),
                json.flag("expect_positive"),
                json.whole("seed"),
                json.whole("first_run"),
                new Accuracy(json.number("rtol", Double.NaN), json.number("max_step", Double.POSITIVE_INFINITY)),
                json.flag("states"),
                Arrays.stream(json.numbers("plan")).boxed().toList());
    }

    /** The options as text. */
    public static Map<String, String> labels(Options options) {
        Map<String, String> labels = new TreeMap<>();
        for (String name : options.names()) {
            Optional<String> text =
                    options.word(name).or(() -> options.number(name).map(Recipe::plain));
            labels.put(name, text.orElse(OPAQUE));
        }
        return labels;
    }

    /** Whether the master equation itself is solved. */
    public boolean isSolved() {
        return strategy.equals(Draft.EXACT);
    }

    /** The options that were given as text or as numbers. */
    public Options textOptions() {
        Options texts = Options.NONE;
        for (Map.Entry<String, String> option : options.entrySet()) {
            texts = option.getValue().equals(OPAQUE) ? texts : texts.with(option.getKey(), option.getValue());
        }
        return texts;
    }

    public Map<String, ?> toJson() {
        Json.Tree json = Json.tree()
                .with("strategy", strategy)
                .with("options", options)
                .with("suggestion", suggestion)
                .with("negative", policy)
                .with("expect_positive", expectPositive)
                .with("seed", seed)
                .with("first_run", firstRun)
                .with("rtol", accuracy.tolerance())
                .with("max_step", accuracy.maxStep())
                .with("states", states);
        return new TreeMap<>(plan.isEmpty() ? json : json.with("plan", plan));
    }

    /** A setting in which the two differ, so that their trajectories do not belong in one average. */
    public Optional<Message> difference(Recipe other) {
        return differs(Setting.STRATEGY, strategy, other.strategy)
                .or(() -> differs(
                        Setting.NEGATIVE_RATES,
                        policy.name().toLowerCase(Locale.ROOT),
                        other.policy.name().toLowerCase(Locale.ROOT)))
                .or(() -> differs(Setting.TOLERANCE, accuracy.tolerance(), other.accuracy.tolerance()))
                .or(() -> differs(Setting.MAX_STEP, accuracy.maxStep(), other.accuracy.maxStep()))
                .or(() -> differs(Setting.STATES, states, other.states));
    }

    /** As in "the engine (FINITE and REVERSE)", unless the values are equal. */
    public static Optional<Message> differs(Object what, Object one, Object other) {
        return one.equals(other) ? Optional.empty() : Optional.of(Message.of("{} ({} and {})", what, one, other));
    }

    private static String plain(double number) {
        return Double.toString(number).replace('E', 'e').replaceFirst("\\.0(?=e|$)", "");
    }
}
