package unravel.core;

import com.google.inject.AbstractModule;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Provider;
import com.google.inject.Scopes;
import java.util.Optional;
import java.util.ServiceLoader;
import unravel.api.analysis.Preflight;
import unravel.api.analysis.Propagator;
import unravel.api.analysis.RateEquation;
import unravel.api.analysis.Viability;
import unravel.core.engine.counts.RateEquationSolver;
import unravel.core.engine.master.ExactSolver;
import unravel.core.run.Audit;
import unravel.core.run.Methods;
import unravel.core.run.Runner;
import unravel.core.run.Services;
import unravel.core.strategy.Catalog;

/**
 * The services behind {@link Unravel}, each made when it is first needed. They are bound to providers and not to
 * constructors: Guice then generates no classes, which would cost start-up time and draw a warning from newer JDKs, and
 * no package has to be opened to it.
 */
final class Wiring extends AbstractModule {
    private final Catalog catalog;

    Wiring(Catalog catalog) {
        this.catalog = catalog;
    }

    @Override
    protected void configure() {
        binder().requireExplicitBindings();
        Provider<Injector> injector = getProvider(Injector.class);
        Provider<ExactSolver> solver = singleton(ExactSolver.class, ExactSolver::new);
        singleton(Propagator.class, solver::get);
        singleton(RateEquation.class, RateEquationSolver::new);
        ServiceLoader.load(Preflight.class).stream()
                .findFirst()
                .ifPresent(found -> singleton(Preflight.class, found::get));
        ServiceLoader.load(Viability.class).stream()
                .findFirst()
                .ifPresent(found -> singleton(Viability.class, found::get));

        Provider<Services> services = singleton(Services.class, () -> type -> analysisService(injector.get(), type));
        Provider<Methods> methods = singleton(Methods.class, () -> new Methods(catalog, services.get()));
        singleton(Runner.class, () -> new Runner(methods.get(), services.get(), solver.get()));
        singleton(Audit.class, () -> new Audit(methods.get()));
    }

    private <T> Provider<T> singleton(Class<T> type, Provider<T> provider) {
        bind(type).toProvider(provider).in(Scopes.SINGLETON);
        return getProvider(type);
    }

    private static Optional<?> analysisService(Injector injector, Class<?> type) {
        return Optional.ofNullable(injector.getExistingBinding(Key.get(type)))
                .filter(binding -> type.getPackageName().equals(Preflight.class.getPackageName()))
                .map(binding -> binding.getProvider().get());
    }
}
