package unravel.core.strategy;

import java.net.URISyntaxException;
import java.security.CodeSource;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import unravel.api.CannotUnravelException;
import unravel.api.InvalidInputException;
import unravel.api.Model;
import unravel.api.message.Cause;
import unravel.api.message.Message;
import unravel.api.message.Setting;
import unravel.api.strategy.NegativeRates;
import unravel.api.strategy.Option;
import unravel.api.strategy.Options;
import unravel.api.strategy.Strategy;
import unravel.core.InstalledStrategy;

/**
 * A strategy that has answered for itself once, with the place that it came from.
 *
 * @param dropped whether it came from a plugin folder
 */
public record Provider(
        Strategy strategy,
        String id,
        String summary,
        List<Option> options,
        NegativeRates negativeRates,
        String source,
        boolean dropped)
        implements InstalledStrategy {

    static Provider of(Strategy strategy, String source, boolean dropped) {
        return new Provider(
                strategy,
                Objects.requireNonNull(strategy.id(), "id() is null"),
                Objects.requireNonNull(strategy.summary(), "summary() is null"),
                List.copyOf(strategy.options()),
                Objects.requireNonNull(strategy.negativeRates(), "negativeRates() is null"),
                source,
                dropped);
    }

    /** The name of the jar that holds a class, or the path of its folder. */
    static String sourceOf(Class<?> type) {
        CodeSource code = type.getProtectionDomain().getCodeSource();
        try {
            String path = code == null || code.getLocation() == null
                    ? null
                    : code.getLocation().toURI().getPath();
            return path == null
                    ? type.getName()
                    : path.endsWith("/") ? path : path.substring(path.lastIndexOf('/') + 1);
        } catch (URISyntaxException odd) {
            return type.getName();
        }
    }

    @Override
    public List<Options> suggestions(Model model) {
        return guard(() -> List.copyOf(strategy.suggestions(model)));
    }

    /** Does work that calls the strategy. A crash in a plugin becomes a refusal that names it. */
    public <T> T guard(Supplier<T> work) {
        try {
            return work.get();
        } catch (CannotUnravelException | InvalidInputException | CancellationException | OutOfMemoryError declared) {
            throw declared;
        } catch (Throwable crash) {
            Optional<StackTraceElement> place = Arrays.stream(crash.getStackTrace())
                    .filter(frame -> frame.getClassName().startsWith(ownPrefix()))
                    .findFirst();
            // The JIT compiler leaves the trace out of an exception that is thrown often.
            if (!dropped || (place.isEmpty() && crash.getStackTrace().length > 0)) {
                throw crash;
            }
            throw Message.of("the strategy '" + id + "' from " + source + " failed with " + crash
                            + place.map(frame -> " at " + frame).orElse(""))
                    .because(Cause.PLUGIN_FAULT)
                    .remedy("Tell its author, or try {}", Setting.AUTO)
                    .cannotUnravel(crash);
        }
    }

    /** Whether a refusal is one that {@link #guard} made of a crash. */
    public static boolean isCrash(CannotUnravelException refusal) {
        return Message.of(refusal).cause() == Cause.PLUGIN_FAULT;
    }

    /** How the names of the plugin's own classes begin. */
    private String ownPrefix() {
        String home = strategy.getClass().getPackageName();
        return home.isEmpty() ? strategy.getClass().getName() : home + ".";
    }
}
