package unravel.core.engine;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import unravel.api.InvalidInputException;
import unravel.core.frame.BasisChange;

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
                BasisChange change = job.problem().change;
                return change == null ? engine.get() : new BasisChangedEngine(engine.get(), change);
            }
        }
        throw new IllegalStateException("no engine takes " + job.method().strategy());
    }

    /** The first answer that a factory has. */
    public <T> Optional<T> first(Function<EngineFactory, Optional<T>> question) {
        return factories.stream().map(question).flatMap(Optional::stream).findFirst();
    }

    /** The estimator whose name a saved run holds. */
    public Estimator estimator(String name) {
        return Stream.concat(
                        Arrays.stream(Trajectories.values()),
                        factories.stream().flatMap(factory -> factory.estimator().stream()))
                .filter(estimator -> estimator.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        "the run was made by an engine '" + name + "', which this release does not have"));
    }
}
