package unravel.core.engine;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import unravel.core.Settings;

/** Makes one kind of engine. Factories are asked in the order of their bindings, from the special to the general. */
public interface EngineFactory {
    /**
     * The engine, or nothing if the job is for another.
     *
     * @throws unravel.api.CannotUnravelException if the job is this engine's, and cannot be done
     */
    Optional<Engine> create(Job job);

    /** The estimator of its engines, if it has one of its own. */
    default Optional<Estimator> estimator() {
        return Optional.empty();
    }

    /** A method of its own, if the settings ask for one. It may make trial runs, and say what they chose. */
    default Optional<Method> asked(Settings settings, Problem problem, long seed, Consumer<String> notes) {
        return Optional.empty();
    }

    /** A method of its own for {@code auto} to weigh against signed weights. The meter counts its trial runs in seconds. */
    default Optional<Method> contender(Problem problem, long seed, Meter meter) {
        return Optional.empty();
    }

    /** The method of its own that had this {@link Method#strategy} and this {@link Method#plan}. */
    default Optional<Method> restore(String strategy, List<Double> plan) {
        return Optional.empty();
    }
}
