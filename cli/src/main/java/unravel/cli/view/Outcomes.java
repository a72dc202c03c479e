package unravel.cli.view;

import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import unravel.api.strategy.NegativeRates;
import unravel.cli.study.Attempt;
import unravel.cli.study.Outcome;
import unravel.cli.terminal.Csv;
import unravel.cli.terminal.JsonObject;
import unravel.core.Settings;
import unravel.core.Stop;
import unravel.core.Unravel;
import unravel.core.model.ModelFile;
import unravel.core.store.format.Draft;

/** The members and columns that a comparison and a scan have in common. */
final class Outcomes {
    private Outcomes() {}

    /** How a study was run. The trajectories are null for infinitely many, and absent where none were asked for. */
    static JsonObject header(ModelFile file, Settings settings, Stream<Outcome> outcomes) {
        boolean interrupted = outcomes.anyMatch(outcome -> outcome.status() == Attempt.Status.SKIPPED);
        JsonObject json = JsonObject.document()
                .put("version", Unravel.version())
                .put("model", file.name())
                .put("set", file.overrides())
                .put("seed", settings.seed());
        settings.trajectories().ifPresent(count -> json.put("trajectories", count == Settings.INFINITE ? null : count));
        return json.put("stop", (interrupted ? Stop.INTERRUPTED : Stop.COMPLETED).toString());
    }

    static JsonObject describe(Outcome outcome, JsonObject json) {
        json.put("status", View.word(outcome.status()))
                .put("positive", outcome.positive().orElse(null))
                .put("seconds", outcome.seconds());
        if (outcome.method().isEmpty()) {
            return json.put("message", outcome.message());
        }
        Outcome.Method method = outcome.method().get();
        method.rank()
                .ifPresent(rank -> json.put("rank", rank)
                        .put("replicas", outcome.trajectories().orElse(0L) / rank));
        return json.put("negative", View.word(method.negative()))
                .put("trajectories", outcome.trajectories().orElse(null))
                .put("stop", method.stop().toString())
                .put("jumps", outcome.jumps())
                .put("entropy", Optional.of(outcome.entropy()).filter(Double::isFinite))
                .put("effective_samples", outcome.effectiveSamples())
                .put("warnings", outcome.warnings());
    }

    static <R> Csv<R> describe(Function<R, Outcome> outcome, Csv<R> csv) {
        return csv.column("status", outcome.andThen(each -> View.word(each.status())))
                .column("positive", outcome.andThen(Outcome::positive))
                .column("negative", outcome.andThen(each -> each.method().map(method -> View.word(method.negative()))))
                .column("trajectories", outcome.andThen(Outcome::trajectories))
                .column("jumps", outcome.andThen(Outcome::jumps))
                .column("entropy", outcome.andThen(Outcome::entropy))
                .column("effective_samples", outcome.andThen(Outcome::effectiveSamples));
    }

    /** In a word: positive, or what the run needed instead, or why there is none. */
    static String verdict(Outcome outcome) {
        if (outcome.positive().orElse(false)) {
            return "positive";
        }
        return outcome.method()
                .map(method -> method.strategy().equals(Draft.EXACT)
                        ? "solved exactly"
                        : method.rank().isPresent()
                                ? "rank " + method.rank().getAsInt()
                                : method.negative() == NegativeRates.REVERSE ? "reverse jumps" : "weights")
                .orElse(View.word(outcome.status()));
    }

    /** The strategy that ran, with its options. */
    static String method(Outcome outcome) {
        return outcome.method()
                .map(method -> View.words(method.strategy(), method.options()))
                .orElse("");
    }
}
