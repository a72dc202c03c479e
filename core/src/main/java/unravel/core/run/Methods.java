package unravel.core.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import unravel.api.CannotUnravelException;
import unravel.api.InvalidInputException;
import unravel.api.Model;
import unravel.api.analysis.Findings;
import unravel.api.message.Wording;
import unravel.api.strategy.Context;
import unravel.api.strategy.NegativeRates;
import unravel.api.strategy.Options;
import unravel.api.strategy.Unraveling;
import unravel.core.engine.Chooser;
import unravel.core.engine.Engines;
import unravel.core.engine.Method;
import unravel.core.store.Recipe;
import unravel.core.strategy.Catalog;
import unravel.core.strategy.Provider;

/** Turns the name of a strategy, or {@code auto}, into a method for one model. */
public final class Methods {
    /**
     * A method, with what is needed to make it again.
     *
     * @param suggestion as in {@link Recipe}
     * @param choice why {@code auto} chose it, or an empty string
     */
    record Prepared(Provider provider, Method method, Map<String, String> labels, int suggestion, String choice) {}

    private record Request(Model model, Options options, Services services) implements Context {
        @Override
        public <T> Optional<T> service(Class<T> type) {
            return services.get(type);
        }
    }

    private final Catalog catalog;
    private final Services services;

    public Methods(Catalog catalog, Services services) {
        this.catalog = catalog;
        this.services = services;
    }

    Provider provider(String id) {
        return catalog.get(id);
    }

    /** The unraveling for options that are compiled. */
    Unraveling unravel(Provider provider, Model model, Options options) {
        Unraveling unraveling =
                provider.guard(() -> provider.strategy().unravel(new Request(model, options, services)));
        if (unraveling == null) {
            throw new CannotUnravelException("the strategy '" + provider.id() + "' from " + provider.source()
                    + " gave no unraveling. Tell its author");
        }
        return unraveling;
    }

    Prepared named(Source source, String id, Options given, NegativeRates policy) {
        Provider provider = catalog.get(id);
        Options options = source.compile(provider, given);
        Method method = new Method(
                id,
                options,
                unravel(provider, source.model(), options),
                policy,
                !source.model().timeline().hasNegativeRate());
        return new Prepared(provider, method, Recipe.labels(given), Recipe.NAMED, "");
    }

    /** Lets every strategy compete with each of its suggestions, but for the aliases that only set a policy. */
    Prepared choose(Model model, Engines engines, Plan plan, Findings.Existence positive, Wording wording) {
        List<Chooser.Candidate> candidates = new ArrayList<>();
        for (Provider provider : catalog.providers()) {
            if (provider.negativeRates() == NegativeRates.FAIL) {
                for (Options options : suggestions(provider, model)) {
                    candidates.add(
                            new Chooser.Candidate(provider.id(), options, () -> unravel(provider, model, options)));
                }
            }
        }
        if (candidates.isEmpty()) {
            throw new CannotUnravelException(
                    "auto has no strategy to choose from. Put unravel-strategies on the module path or the class path");
        }
        Chooser.Choice choice = Chooser.choose(
                engines, candidates, plan.settings.negativeRates().orElse(null), positive, plan.infinite(), plan.seed);
        Method method = choice.method();
        int suggestion = candidates.stream()
                .filter(candidate -> candidate.strategy().equals(method.strategy()))
                .map(Chooser.Candidate::options)
                .toList()
                .indexOf(method.options());
        if (suggestion < 0) {
            throw new IllegalStateException("auto chose options that nobody suggested: " + method.options());
        }
        return new Prepared(
                catalog.get(method.strategy()),
                method,
                Recipe.labels(method.options()),
                suggestion,
                choice.reason().in(wording));
    }

    /** The method of a recipe, without choosing again. */
    Prepared restore(Source source, Recipe recipe, String choice) {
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
        Method method = new Method(
                provider.id(),
                options,
                unravel(provider, source.model(), options),
                recipe.policy(),
                recipe.expectPositive());
        return new Prepared(provider, method, recipe.options(), recipe.suggestion(), choice);
    }

    private static List<Options> suggestions(Provider provider, Model model) {
        try {
            return provider.suggestions(model);
        } catch (CannotUnravelException | InvalidInputException refusal) {
            return List.of();
        }
    }
}
