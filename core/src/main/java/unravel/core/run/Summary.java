package unravel.core.run;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.stream.Stream;
import unravel.api.strategy.NegativeRates;
import unravel.core.integrate.Accuracy;
import unravel.core.result.Draft;
import unravel.core.result.Frame;
import unravel.core.statistics.Tally;
import unravel.core.store.Identity;
import unravel.core.store.Part;
import unravel.core.store.Recipe;
import unravel.core.store.State;

/** Turns the state of a run, or of a merge, into its result. */
final class Summary {
    private Summary() {}

    static Draft of(State state, Tally total, Extras extras) {
        Identity identity = state.identity();
        List<Part> parts = state.parts();
        Draft draft = identity.frame().describe(total, identity.members(), false, extras.exact());
        Map<String, Object> settings = describe(identity.recipe(), identity.choice(), extras, draft);
        draft.positive |=
                total.trajectories > 0 && draft.negativeRates == NegativeRates.WEIGHT && !Diagnosis.isWeighted(total);
        draft.trajectories = OptionalLong.of(total.trajectories);
        draft.seconds = state.seconds();
        draft.stop =
                parts.stream().map(Part::stop).max(Comparator.naturalOrder()).orElseThrow();
        if (parts.stream().anyMatch(part -> part.seed() != identity.recipe().seed())) {
            draft.seed = OptionalLong.empty();
        }
        if (parts.size() > 1) {
            draft.provenance.put(
                    "runs",
                    parts.stream()
                            .map(part -> new TreeMap<>(Map.of(
                                    "seed",
                                    part.seed(),
                                    "shard",
                                    part.shard(),
                                    "trajectories",
                                    part.trajectories(),
                                    "stop",
                                    part.stop())))
                            .toList());
            return draft;
        }
        Part part = parts.get(0);
        if (part.planned() != Plan.UNCAPPED) {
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

    /** Fills in how a run was made, and returns its settings for more to be added. */
    static Map<String, Object> describe(Recipe recipe, String choice, Extras extras, Draft draft) {
        draft.strategy = recipe.strategy();
        draft.options = recipe.options();
        draft.negativeRates = recipe.policy();
        draft.positive = recipe.policy() == NegativeRates.FAIL;
        draft.choice = choice;
        draft.seed = OptionalLong.of(recipe.seed());
        draft.kept = extras.kept();
        return describe(recipe.accuracy(), recipe.states(), draft);
    }

    static Map<String, Object> describe(Accuracy accuracy, boolean states, Draft draft) {
        Map<String, Object> settings =
                new TreeMap<>(Map.of("rtol", accuracy.tolerance(), "max_step", accuracy.maxStep(), "states", states));
        draft.provenance.put("settings", settings);
        return settings;
    }

    static List<String> warnings(Tally total, Frame frame) {
        return Stream.concat(Diagnosis.weights(total, frame).stream(), Diagnosis.topLevels(total, frame).stream())
                .toList();
    }
}
