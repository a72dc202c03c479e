package unravel.core.engine;

import jakarta.inject.Inject;
import java.util.Optional;
import java.util.Set;
import unravel.core.dynamics.Turning;

/** The installed engines. */
public final class Engines {
    private final Set<EngineFactory> factories;

    @Inject
    public Engines(Set<EngineFactory> factories) {
        this.factories = factories;
    }

    /** The first engine that takes the job. */
    public Engine create(Job job) {
        for (EngineFactory factory : factories) {
            Optional<Engine> engine = factory.create(job);
            if (engine.isPresent()) {
                Turning turning = job.problem().turning;
                return turning == null ? engine.get() : new TurnedEngine(engine.get(), turning);
            }
        }
        throw new IllegalStateException("no engine takes " + job.method().strategy());
    }
}
