package unravel.core.run;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import unravel.api.analysis.Findings;
import unravel.api.message.Cause;
import unravel.api.message.Message;
import unravel.api.message.Setting;
import unravel.api.strategy.NegativeRates;
import unravel.core.engine.Engines;
import unravel.core.store.Identity;
import unravel.core.store.Recipe;
import unravel.core.store.State;
import unravel.core.strategy.Catalog;
import unravel.core.strategy.Provider;

/** The first steps of a run: the check, and the method that is named, chosen or taken from the saved run. */
record Preparation(Runner runner, Source source, Plan plan, Watch watch) {
    /** Bad options are refused before the check, and the check comes before the strategy's own work. */
    Methods.Prepared method(Engines engines, @Nullable State saved) {
        Methods methods = runner.methods();
        Optional<NegativeRates> policy = plan.settings.negativeRates();
        boolean auto = plan.strategy().equals(Catalog.AUTO);
        if (!auto) {
            Provider provider = methods.provider(plan.strategy());
            source.compile(provider, plan.settings.options());
            policy = Optional.of(policy.orElse(provider.negativeRates()));
        }
        Findings.Existence positive = check(policy.equals(Optional.of(NegativeRates.FAIL)));
        if (plan.settings.seed().isEmpty() && !plan.infinite()) {
            watch.note(Message.of("seed {} (give it as {} to repeat this run)", plan.seed, Setting.SEED));
        }
        if (!auto) {
            NegativeRates named = policy.orElseThrow();
            return watch.require(() -> methods.named(source, plan.strategy(), plan.settings.options(), named));
        }
        if (saved == null) {
            return watch.require(() -> methods.choose(source.model(), engines, plan, positive, watch.wording()));
        }
        Identity earlier = saved.identity();
        Resumption.requireSame(
                Recipe.differs(Setting.NEGATIVE_RATES, earlier.recipe().policy(), policy.orElseThrow()), plan);
        return watch.require(() -> methods.restore(source, earlier.recipe(), earlier.choice()));
    }

    private Findings.Existence check(boolean needsPositive) {
        Findings findings = runner.check(source.model(), plan.settings, watch).orElse(null);
        if (findings == null) {
            return Findings.Existence.UNKNOWN;
        }
        watch.note(findings.summary());
        if (needsPositive && findings.positiveUnraveling() == Findings.Existence.IMPOSSIBLE) {
            throw Message.of(plan.strategy()
                            + " needs jump rates that are not negative, but no positive unraveling exists for this initial state. "
                            + findings.reason().strip())
                    .because(Cause.NEGATIVE_RATE)
                    .remedy(
                            "Try {}, {} or {}.",
                            Setting.AUTO,
                            Setting.WEIGHTS,
                            Setting.NEGATIVE_RATES.is(NegativeRates.REVERSE))
                    .cannotUnravel();
        }
        return findings.positiveUnraveling();
    }
}
