package unravel.core.strategy;

import jakarta.inject.Inject;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import unravel.api.CannotUnravelException;
import unravel.api.InvalidInputException;
import unravel.api.Model;
import unravel.api.strategy.Context;
import unravel.api.strategy.NegativeRates;
import unravel.api.strategy.Options;
import unravel.api.strategy.Unraveling;
import unravel.core.Settings;
import unravel.core.engine.Engines;
import unravel.core.engine.JumpMethod;
import unravel.core.engine.Method;
import unravel.core.engine.Problem;
import unravel.core.store.Recipe;

/** Turns the name of a strategy, or a saved recipe, into a method for one model. */
public final class Methods {

    private record Request(Model model, Options options, Services services) implements Context {
        @Override
        public <T> Optional<T> service(Class<T> type) {
            return services.get(type);
        }
    }

    private final Catalog catalog;
    private final Services services;
    private final Engines engines;

    @Inject
    public Methods(Catalog catalog, Services services, Engines engines) {
        this.catalog = catalog;
        this.engines = engines;
        this.services = services;
    }

    /** The method of an engine that the settings ask for, in place of a strategy. */
    public Optional<Prepared> asked(Settings settings, Problem problem, long seed, Consumer<String> notes) {
        return engines.first(factory -> factory.asked(settings, problem, seed, notes))
                .map(Prepared::of);
    }

    public Provider provider(String id) {
        return catalog.get(id);
    }

    /** The unraveling for options that are compiled. */
    public Unraveling unravel(Provider provider, Model model, Options options) {
        Unraveling unraveling =
                provider.guard(() -> provider.strategy().unravel(new Request(model, options, services)));
        if (unraveling == null) {
            throw new CannotUnravelException("the strategy '" + provider.id() + "' from " + provider.source()
                    + " gave no unraveling. Tell its author");
        }
        return unraveling;
    }

    public Prepared named(Source source, String id, Options given, NegativeRates policy) {
        Provider provider = catalog.get(id);
        boolean positive = !source.model().timeline().hasNegativeRate();
        JumpMethod method = method(provider, source.model(), source.compile(provider, given), policy, positive);
        return new Prepared(provider, method, Recipe.labels(given), Recipe.NAMED, "");
    }

    /** The method of a recipe, without choosing again. */
    public Prepared restore(Source source, Recipe recipe, String choice) {
        Optional<Method> own = engines.first(factory -> factory.restore(recipe.strategy(), recipe.plan()));
        if (own.isPresent()) {
            return new Prepared(null, own.get(), Map.of(), recipe.suggestion(), choice);
        }
        Provider provider = catalog.get(recipe.strategy());
        Options options;
        if (recipe.suggestion() == Recipe.NAMED) {
            options = source.compile(provider, recipe.textOptions());
        } else {
            options = provider.suggestions(source.model()).stream()
                    .skip(recipe.suggestion())
                    .findFirst()
                    .orElseThrow(
                            () -> new InvalidInputException(
                                    provider.id()
                                            + " no longer suggests the options that auto chose for this run: the model or the plugin has changed"));
        }
        JumpMethod method = method(provider, source.model(), options, recipe.policy(), recipe.expectPositive());
        return new Prepared(provider, method, recipe.options(), recipe.suggestion(), choice);
    }

    private JumpMethod method(Provider provider, Model model, Options options, NegativeRates policy, boolean positive) {
        return new JumpMethod(provider.id(), options, unravel(provider, model, options), policy, positive);
    }
}
