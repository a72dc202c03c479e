package unravel.cli.view;

import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import unravel.api.strategy.NegativeRates;
import unravel.cli.study.Attempt;
import unravel.cli.study.Outcome;
import unravel.cli.terminal.Csv;
import unravel.core.Settings;
import unravel.core.Stop;
import unravel.core.Unravel;
import unravel.core.model.ModelFile;
import unravel.core.store.format.Draft;
import unravel.core.store.format.Json;

/** The members and columns that a comparison and a scan have in common. */
final class Outcomes {
    private Outcomes() {}

    /** How a study was run. The trajectories are null for infinitely many, and absent where none were asked for. */
    static Json.Tree header(ModelFile file, Settings settings, Stream<Outcome> outcomes) {
        boolean interrupted = outcomes.anyMatch(outcome -> outcome.status() == Attempt.Status.SKIPPED);
        Json.Tree json = header(file).with("seed", settings.seed());
        settings.trajectories()
                .ifPresent(count -> json.with("trajectories", count == Settings.INFINITE ? null : count));
        return json.with("stop", (interrupted ? Stop.INTERRUPTED : Stop.COMPLETED).toString());
    }

    /** How every document on a model opens. */
    static Json.Tree header(ModelFile file) {
        return Json.document()
                .with("version", Unravel.version())
                .with("model", file.name())
                .with("set", file.overrides());
    }

    static Json.Tree describe(Outcome outcome, Json.Tree json) {
        json.with("status", View.word(outcome.status()))
                .with("positive", outcome.positive().orElse(null))
                .with("seconds", outcome.seconds());
        if (outcome.method().isEmpty()) {
            return json.with("message", outcome.message());
        }
        Outcome.Method method = outcome.method().get();
        method.rank()
                .ifPresent(rank -> json.with("rank", rank)
                        .with("replicas", outcome.trajectories().orElse(0L) / rank));
        return json.with("negative", View.word(method.negative()))
                .with("trajectories", outcome.trajectories().orElse(null))
                .with("stop", method.stop().toString())
                .with("jumps", outcome.jumps())
                .with("entropy", Optional.of(outcome.entropy()).filter(Double::isFinite))
                .with("effective_samples", outcome.effectiveSamples())
                .with("warnings", outcome.warnings());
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
