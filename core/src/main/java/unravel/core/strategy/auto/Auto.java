package unravel.core.strategy.auto;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.slf4j.Logger;
import unravel.api.CannotUnravelException;
import unravel.api.InvalidInputException;
import unravel.api.Model;
import unravel.api.message.Message;
import unravel.api.message.Setting;
import unravel.api.message.Wording;
import unravel.api.strategy.NegativeRates;
import unravel.api.strategy.Options;
import unravel.core.engine.Engines;
import unravel.core.engine.Forecast;
import unravel.core.engine.JumpMethod;
import unravel.core.engine.Method;
import unravel.core.engine.Problem;
import unravel.core.engine.master.ExactCost;
import unravel.core.engine.master.WholeReplica;
import unravel.core.log.Logs;
import unravel.core.store.Recipe;
import unravel.core.strategy.Catalog;
import unravel.core.strategy.Methods;
import unravel.core.strategy.Prepared;
import unravel.core.strategy.Provider;
import unravel.numerics.Figures;

/** Lets every strategy compete with each of its suggestions, but for the aliases that only set a policy. */
public final class Auto {
    private static final Logger LOG = Logs.of(Auto.class);

    private final Catalog catalog;
    private final Methods methods;
    private final Engines engines;

    @Inject
    public Auto(Catalog catalog, Methods methods, Engines engines) {
        this.catalog = catalog;
        this.methods = methods;
        this.engines = engines;
    }

    public Prepared choose(Problem problem, Chooser.Wishes wishes, Demand demand, Wording wording) {
        Model model = problem.model();
        List<Chooser.Candidate> candidates = new ArrayList<>();
        for (Provider provider : catalog.providers()) {
            if (provider.negativeRates() == NegativeRates.FAIL) {
                for (Options options : suggestions(provider, model)) {
                    candidates.add(new Chooser.Candidate(
                            provider.id(), options, () -> methods.unravel(provider, model, options)));
                }
            }
        }
        if (candidates.isEmpty()) {
            throw new CannotUnravelException(
                    "auto has no strategy to choose from. Put unravel-strategies on the module path or the class path");
        }
        Chooser.Choice choice = new Chooser(engines, problem, candidates, wishes).choose();
        Method method = choice.method();
        String reason = choice.reason().in(wording);
        Forecast forecast = new Forecast(demand.seconds(problem, method, choice.seconds()), ExactCost.seconds(problem));
        LOG.debug(
                "auto: sampling would take {} s, and the exact solver {} s",
                Figures.rough(forecast.sampling()),
                Figures.rough(forecast.exact()));
        if (!(method instanceof JumpMethod)) {
            return forecast.exactIsSooner() && forecast.exact() < demand.patience()
                    ? new Prepared(null, WholeReplica.METHOD, Map.of(), 0, solving(wording), forecast)
                    : new Prepared(null, method, Map.of(), 0, reason, forecast);
        }
        int suggestion = candidates.stream()
                .filter(candidate -> candidate.strategy().equals(method.strategy()))
                .map(Chooser.Candidate::options)
                .toList()
                .indexOf(method.options());
        return new Prepared(
                catalog.get(method.strategy()), method, Recipe.labels(method.options()), suggestion, reason, forecast);
    }

    private static String solving(Wording wording) {
        return Message.of(
                        "auto solves the master equation exactly: that is sooner here than trajectories with signed weights, and has no noise. {} samples it instead",
                        Setting.RANK.is("auto"))
                .in(wording);
    }

    private static List<Options> suggestions(Provider provider, Model model) {
        try {
            return provider.suggestions(model);
        } catch (CannotUnravelException | InvalidInputException refusal) {
            return List.of();
        }
    }
}
