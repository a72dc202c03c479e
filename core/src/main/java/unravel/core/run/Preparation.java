package unravel.core.run;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import unravel.api.Model;
import unravel.api.analysis.Findings;
import unravel.api.analysis.Preflight;
import unravel.api.message.Cause;
import unravel.api.message.Message;
import unravel.api.message.Setting;
import unravel.api.strategy.NegativeRates;
import unravel.core.Settings;
import unravel.core.engine.Problem;
import unravel.core.run.schedule.RunPlan;
import unravel.core.run.schedule.Watch;
import unravel.core.store.Recipe;
import unravel.core.store.RunState;
import unravel.core.strategy.Catalog;
import unravel.core.strategy.Methods;
import unravel.core.strategy.Prepared;
import unravel.core.strategy.Provider;
import unravel.core.strategy.Services;
import unravel.core.strategy.Source;
import unravel.core.strategy.auto.Auto;
import unravel.core.strategy.auto.Chooser;
import unravel.core.strategy.auto.Demand;

/** The first steps of a run: the check, and the method that is named, chosen or taken from the saved run. */
public final class Preparation {
    private final Methods methods;
    private final Auto auto;
    private final Services services;

    @Inject
    public Preparation(Methods methods, Auto auto, Services services) {
        this.methods = methods;
        this.auto = auto;
        this.services = services;
    }

    /** Bad options are refused before the check, and the check comes before the strategy's own work. */
    Prepared method(Source source, Problem problem, RunPlan plan, @Nullable RunState saved, Watch watch) {
        Optional<NegativeRates> policy = plan.settings.negativeRates();
        boolean named = !plan.strategy().equals(Catalog.AUTO);
        if (named) {
            Provider provider = methods.provider(plan.strategy());
            source.compile(provider, plan.settings.options());
            policy = Optional.of(policy.orElse(provider.negativeRates()));
        }

        Optional<Findings> findings = check(source.model(), plan, watch);
        findings.ifPresent(found -> watch.note(found.summary()));
        Findings.Existence positive = findings.map(Findings::positiveUnraveling).orElse(Findings.Existence.UNKNOWN);
        if (positive == Findings.Existence.IMPOSSIBLE && policy.equals(Optional.of(NegativeRates.FAIL))) {
            throw Message.of(
                            "{} needs jump rates that are not negative, but no positive unraveling exists for this initial state. {}",
                            plan.strategy(),
                            findings.orElseThrow().reason().strip())
                    .because(Cause.NEGATIVE_RATE)
                    .remedy(
                            "Try {}, {} or {}.",
                            Setting.AUTO,
                            Setting.WEIGHTS,
                            Setting.NEGATIVE_RATES.is(NegativeRates.REVERSE))
                    .cannotUnravel();
        }
        if (plan.settings.seed().isEmpty() && !plan.infinite()) {
            watch.note(Message.of("seed {} (give it as {} to repeat this run)", plan.seed, Setting.SEED));
        }
        if (named) {
            NegativeRates given = policy.orElseThrow();
            return watch.require(
                    "preparing " + plan.strategy(),
                    () -> methods.named(source, plan.strategy(), plan.settings.options(), given));
        }
        if (saved == null) {
            List<String> notes = new CopyOnWriteArrayList<>();
            Optional<Prepared> asked = watch.require(
                    "making a trial run", () -> methods.asked(plan.settings, problem, plan.seed, notes::add));
            notes.forEach(watch::note);
            if (asked.isPresent()) {
                return asked.get();
            }
            Chooser.Wishes wishes = new Chooser.Wishes(
                    policy.orElse(null),
                    positive,
                    plan.infinite(),
                    policy.isEmpty() && plan.settings.keep().orElse(0) == 0,
                    plan.seed);
            return watch.require(
                    "choosing a strategy", () -> auto.choose(problem, wishes, demand(plan), watch.wording()));
        }
        Recipe recipe = saved.identity().recipe();
        Optional<Integer> rank = plan.settings.rank().filter(any -> !recipe.isSolved());
        if (rank.isPresent() && rank.get() != Settings.AUTOMATIC_RANK) {
            Resumption.requireSame(
                    Recipe.differs(
                            Setting.RANK,
                            saved.identity().rank().orElse(0),
                            Math.min(rank.get(), problem.model().dimension())),
                    plan);
        }
        // Whatever policy it is allowed, auto takes a method that needs none if it finds one.
        if (recipe.policy() != NegativeRates.FAIL) {
            Resumption.requireSame(Recipe.differs(Setting.NEGATIVE_RATES, recipe.policy(), policy.orElseThrow()), plan);
        }
        return watch.require(
                "preparing " + recipe.strategy(),
                () -> methods.restore(source, recipe, saved.identity().choice()));
    }

    /** Shards and clusters must sample. A solution that a timeout cuts short leaves nothing, so it needs time to spare. */
    private static Demand demand(RunPlan plan) {
        boolean split =
                plan.settings.shard().isPresent() || plan.settings.cluster().isPresent();
        double patience = plan.settings
                .timeout()
                .map(timeout -> (double) timeout.toMillis() / 3e3)
                .orElse(Double.POSITIVE_INFINITY);
        return new Demand(plan.settings.trajectories().orElse(0L), plan.targetError(), split ? 0 : patience);
    }

    /** The findings, if a check is wanted and installed. Its warnings go to the watch. */
    Optional<Findings> check(Model model, RunPlan plan, Watch watch) {
        List<String> notes = new CopyOnWriteArrayList<>();
        Optional<Findings> findings = plan.settings.check()
                ? services.get(Preflight.class)
                        .flatMap(preflight -> watch.attempt(
                                "checking the model's positivity", () -> preflight.check(model, notes::add)))
                : Optional.empty();
        notes.forEach(watch::note);
        findings.ifPresent(found -> found.warnings().forEach(watch::caveat));
        return findings;
    }
}
