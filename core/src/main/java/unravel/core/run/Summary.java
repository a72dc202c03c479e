package unravel.core.run;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import unravel.api.strategy.NegativeRates;
import unravel.core.engine.Estimator;
import unravel.core.engine.Job;
import unravel.core.engine.Trajectories;
import unravel.core.run.schedule.RunPlan;
import unravel.core.statistics.Tally;
import unravel.core.store.Identity;
import unravel.core.store.Part;
import unravel.core.store.Recipe;
import unravel.core.store.RunState;
import unravel.core.store.format.Draft;
import unravel.core.store.format.Json;

/** The one way from a tally to a result: for a run, a checkpoint, a merge, and the solution of an equation. */
public final class Summary {
    private Summary() {}

    /** Of trajectories that were sampled. */
    public static Draft of(RunState state, Tally total, Estimator estimator, Companions companions) {
        List<Part> parts = state.parts();
        Map<String, Object> settings = new TreeMap<>();
        Draft draft = of(state.identity(), total, estimator, state.seconds(), companions, settings);
        draft.positive |=
                total.trajectories > 0 && draft.negativeRates == NegativeRates.WEIGHT && estimator.isUnweighted(total);
        draft.trajectories = OptionalLong.of(total.trajectories);
        draft.stop =
                parts.stream().map(Part::stop).max(Comparator.naturalOrder()).orElseThrow();
        if (parts.stream()
                .anyMatch(part -> part.seed() != state.identity().recipe().seed())) {
            draft.seed = OptionalLong.empty();
        }
        if (parts.size() > 1) {
            draft.provenance.put("runs", parts.stream().map(Summary::origin).toList());
            return draft;
        }
        Part part = parts.get(0);
        if (part.planned() != RunPlan.UNCAPPED) {
            settings.put("trajectories", part.planned());
        }
        if (state.targetError() > 0) {
            settings.put("target_error", state.targetError());
        }
        if (part.shard().count() > 1) {
            settings.put("shard", part.shard());
        }
        return draft;
    }

    private static Json.Tree origin(Part part) {
        return Json.tree()
                .with("seed", part.seed())
                .with("shard", part.shard())
                .with("stop", part.stop())
                .with("trajectories", part.trajectories());
    }

    /** @param settings to be filled with those that every result records */
    static Draft of(
            Identity identity,
            Tally total,
            Estimator estimator,
            double seconds,
            Companions companions,
            Map<String, Object> settings) {
        Recipe recipe = identity.recipe();
        boolean noiseless = estimator == Trajectories.SOLUTION || recipe.isSolved();
        Draft draft = identity.legend().describe(total, estimator, identity.members(), noiseless, companions.exact());
        draft.strategy = recipe.strategy();
        draft.figures.putAll(estimator.figures(total, identity.layout().get(0)));
        draft.seconds = seconds;
        draft.provenance.put("settings", settings);
        settings.put("rtol", recipe.accuracy().tolerance());
        settings.put("max_step", recipe.accuracy().maxStep());
        settings.put("states", recipe.states());

        if (!draft.sampled()) {
            draft.jumps = new double[0];
            draft.effectiveSamples = new double[0];
            return draft;
        }
        if (recipe.firstRun() == Job.INFINITE) {
            settings.put("trajectories", "inf");
        }
        draft.options = recipe.options();
        draft.negativeRates = recipe.policy();
        draft.positive = recipe.policy() == NegativeRates.FAIL;

        draft.choice = identity.choice();
        draft.seed = OptionalLong.of(recipe.seed());
        draft.kept = companions.kept();
        return draft;
    }
}
