package unravel.core;

import com.google.inject.AbstractModule;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Provider;
import com.google.inject.Scopes;
import com.google.inject.multibindings.Multibinder;
import com.google.inject.spi.InjectionPoint;
import java.lang.reflect.Constructor;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import unravel.api.analysis.Preflight;
import unravel.api.analysis.Propagator;
import unravel.api.analysis.RateEquation;
import unravel.api.analysis.Viability;
import unravel.core.engine.EngineFactory;
import unravel.core.engine.Engines;
import unravel.core.engine.counts.FiniteEngines;
import unravel.core.engine.counts.RateEquationSolver;
import unravel.core.engine.master.ExactEngines;
import unravel.core.engine.master.ExactSolver;
import unravel.core.engine.rank.RankEngine;
import unravel.core.engine.reverse.ReverseEngine;
import unravel.core.engine.trajectory.TrajectoryEngine;
import unravel.core.run.Adviser;
import unravel.core.run.Preparation;
import unravel.core.run.Runner;
import unravel.core.strategy.Catalog;
import unravel.core.strategy.Methods;
import unravel.core.strategy.Services;
import unravel.core.strategy.auto.Auto;
import unravel.core.strategy.verify.Audit;

/** The services behind {@link Unravel}, each made when it is first needed. */
final class Wiring extends AbstractModule {
    private final Catalog catalog;

    Wiring(Catalog catalog) {
        this.catalog = catalog;
    }

    @Override
    protected void configure() {
        binder().requireExplicitBindings();

        // A job goes to the first engine that takes it.
        Multibinder<EngineFactory> engines = Multibinder.newSetBinder(binder(), EngineFactory.class);
        engines.addBinding().toProvider(injected(ExactEngines.class));
        engines.addBinding().toProvider(injected(RankEngine.Factory.class));
        engines.addBinding().toProvider(injected(FiniteEngines.class));
        engines.addBinding().toProvider(injected(ReverseEngine.Factory.class));
        engines.addBinding().toProvider(injected(TrajectoryEngine.Factory.class));

        singleton(Catalog.class, () -> catalog);
        Stream.of(Engines.class, Methods.class, Auto.class, Preparation.class, Runner.class, Adviser.class, Audit.class)
                .forEach(this::singleton);

        singleton(Propagator.class, injected(ExactSolver.class));
        singleton(RateEquation.class, injected(RateEquationSolver.class));
        installed(Preflight.class);
        installed(Viability.class);
        Provider<Injector> injector = getProvider(Injector.class);
        singleton(Services.class, () -> type -> analysisService(injector.get(), type));
    }

    /**
     * Calls the {@code @Inject} constructor with what is bound to its parameters. For a binding to the class itself Guice would
     * generate code, which costs start-up time, draws a warning from JDK 24 on, and needs the packages opened to it.
     */
    private <T> Provider<T> injected(Class<T> type) {
        InjectionPoint point = InjectionPoint.forConstructorOf(type);
        List<Provider<?>> arguments = point.getDependencies().stream()
                .<Provider<?>>map(parameter -> getProvider(parameter.getKey()))
                .toList();
        return () -> {
            try {
                return type.cast(((Constructor<?>) point.getMember())
                        .newInstance(arguments.stream().map(Provider::get).toArray()));
            } catch (ReflectiveOperationException failure) {
                throw new IllegalStateException("cannot make " + type, failure);
            }
        };
    }

    private <T> void installed(Class<T> type) {
        ServiceLoader.load(type).stream().findFirst().ifPresent(found -> singleton(type, found::get));
    }

    private <T> void singleton(Class<T> type) {
        singleton(type, injected(type));
    }

    private <T> void singleton(Class<T> type, Provider<? extends T> provider) {
        bind(type).toProvider(provider).in(Scopes.SINGLETON);
    }

    private static Optional<?> analysisService(Injector injector, Class<?> type) {
        return Optional.ofNullable(injector.getExistingBinding(Key.get(type)))
                .filter(binding -> type.getPackageName().equals(Preflight.class.getPackageName()))
                .map(binding -> binding.getProvider().get());
    }
}
