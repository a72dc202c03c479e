package unravel.core.strategy;

import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import unravel.core.engine.Forecast;
import unravel.core.engine.Job;
import unravel.core.engine.Method;
import unravel.core.store.Recipe;

/**
 * A method, with what is needed to make it again.
 *
 * @param provider the strategy that it comes from, if it comes from one
 * @param labels its options as text
 * @param suggestion as in {@link Recipe}
 * @param choice why {@code auto} chose it, or an empty string
 * @param forecast what {@code auto} expects it to cost
 */
public record Prepared(
        @Nullable Provider provider,
        Method method,
        Map<String, String> labels,
        int suggestion,
        String choice,
        @Nullable Forecast forecast) {
    Prepared(@Nullable Provider provider, Method method, Map<String, String> labels, int suggestion, String choice) {
        this(provider, method, labels, suggestion, choice, null);
    }

    /** A method that the user asked for, and that needs no strategy. */
    public static Prepared of(Method method) {
        return new Prepared(null, method, Map.of(), Recipe.NAMED, "");
    }

    /** Does work that may call the strategy. */
    public <T> T guard(Supplier<T> work) {
        return provider == null ? work.get() : provider.guard(work);
    }

    public Recipe recipe(Job job) {
        return new Recipe(
                method.strategy(),
                labels,
                suggestion,
                method.policy(),
                method.expectPositive(),
                job.seed(),
                job.firstRun(),
                job.problem().accuracy(),
                job.states(),
                method.plan());
    }
}
