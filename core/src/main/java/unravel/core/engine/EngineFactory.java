package unravel.core.engine;

import java.util.Optional;

/** Makes one kind of engine. Factories are asked in the order of their bindings, from the special to the general. */
public interface EngineFactory {
    /**
     * The engine, or nothing if the job is for another.
     *
     * @throws unravel.api.CannotUnravelException if the job is this engine's, and cannot be done
     */
    Optional<Engine> create(Job job);
}
