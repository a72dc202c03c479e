package unravel.core.strategy.auto;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import unravel.api.analysis.Findings;
import unravel.api.message.Message;
import unravel.api.message.Setting;
import unravel.api.message.Task;
import unravel.api.strategy.NegativeRates;
import unravel.api.strategy.Options;
import unravel.api.strategy.Unraveling;
import unravel.core.engine.Engines;
import unravel.core.engine.Method;
import unravel.core.engine.Problem;

/**
 * The strategy {@code auto}. It prefers a positive finite ensemble, then positive trajectories, then reverse jumps in a finite ensemble, then the rank or the weights that
 * reach a given error soonest. Work is counted, not timed, so the choice depends on the model, the installed strategies
 * and the seed alone.
 */
public final class Chooser {
    /** Above this dimension, only jumps by channel are searched for a finite ensemble, unless one is required. */
    private static final int SMALL = 256;

    /** The method, and one line that says which and why. */
    public record Choice(Method method, Message reason) {}

    /** A strategy with one of its suggested settings. Preparing it may throw. */
    public record Candidate(String strategy, Options options, Supplier<Unraveling> prepare) {}

    /**
     * What is known and wanted of the run.
     *
     * @param policy the user's, if one was given
     * @param infinite whether the run is the limit of infinitely many trajectories
     * @param ranks whether trajectories of a rank would serve
     */
    public record Wishes(
            @Nullable NegativeRates policy, Findings.Existence positive, boolean infinite, boolean ranks, long seed) {}

    private final Problem problem;
    private final List<Trial> trials;
    private final @Nullable NegativeRates policy;
    private final boolean infinite;

    private Chooser(Problem problem, List<Trial> trials, @Nullable NegativeRates policy, boolean infinite) {
        this.infinite = infinite;
        this.problem = problem;
        this.trials = trials;
        this.policy = policy;
    }

    /** The best of the candidates. */
    public static Choice choose(Engines engines, Problem problem, List<Candidate> candidates, Wishes wishes) {
        NegativeRates policy = wishes.policy;
        List<Trial> trials = candidates.stream()
                .map(candidate -> new Trial(engines, problem, candidate, wishes.seed))
                .toList();
        Chooser chooser = new Chooser(problem, trials, policy, wishes.infinite);
        boolean possible = wishes.positive != Findings.Existence.IMPOSSIBLE;
        Optional<Choice> choice = chooser.byChannel().or(() -> possible ? chooser.finite() : Optional.empty());
        if (wishes.infinite) {
            return choice.or(chooser::reverseFinite)
                    .or(chooser::signedFinite)
                    .orElseThrow(() -> Message.of(
                                    "{} needs a finite ensemble, and no installed strategy has one for this model",
                                    Setting.INFINITE)
                            .remedy("Try a finite {}, or {}.", Setting.TRAJECTORIES, Task.EXACT)
                            .cannotUnravel());
        }
        String lack = possible ? "no positive unraveling was found" : "no positive unraveling exists";
        return choice.or(() -> possible ? chooser.positive() : Optional.empty())
                .or(chooser::reverseFinite)
                .or(chooser::reverse)
                .or(() -> chooser.signed(lack, wishes))
                .orElseThrow(() -> (policy == NegativeRates.FAIL
                                ? Message.of("no installed strategy can unravel this model without negative rates")
                                        .trying(Setting.WEIGHTS)
                                : Message.of("no installed strategy can unravel this model")
                                        .trying(Task.EXACT))
                        .cannotUnravel());
    }

    private Optional<Choice> byChannel() {
        if (problem.model().timeline().hasNegativeRate()) {
            return Optional.empty();
        }
        return trials.stream()
                .filter(trial -> trial.jumpsByChannel() && (!infinite || trial.isFinite(NegativeRates.FAIL)))
                .findFirst()
                .map(trial -> choice(trial, NegativeRates.FAIL, "no rate is ever negative"));
    }

    private Optional<Choice> finite() {

        return trials.stream()
                .filter(trial -> worthSearching(trial) && trial.isFinite(NegativeRates.FAIL))
                .findFirst()
                .map(trial -> choice(
                        trial,
                        NegativeRates.FAIL,
                        "its rates stay positive and its ensemble is finite, so any N costs the same"));
    }

    /** A pilot is no proof, so weights stand by unless the user chose a policy. */
    private Optional<Choice> positive() {
        List<Trial> lucky = new ArrayList<>();
        Optional<Trial> found = Optional.empty();
        for (Trial trial : byCost(false)) {
            if (trial.looksPositiveEverywhere()) {
                if (trial.staysPositive()) {
                    found = Optional.of(trial);
                    break;
                }
            } else {
                lucky.add(trial);
            }
        }
        NegativeRates standby = policy == NegativeRates.FAIL || policy == NegativeRates.REVERSE
                ? NegativeRates.FAIL
                : NegativeRates.WEIGHT;
        return found.or(() -> lucky.stream().filter(Trial::staysPositive).findFirst())
                .map(trial -> new Choice(
                        trial.method(standby, true),
                        reason(trial, "its rates stayed positive in a trial run, so it needs no weights")));
    }

    private Optional<Choice> reverse() {
        if (policy != NegativeRates.REVERSE) {
            return Optional.empty();
        }
        return trials.stream()
                .filter(Trial::jumpsByChannel)
                .findFirst()
                .map(trial -> choice(trial, NegativeRates.REVERSE, "reverse jumps were asked for"));
    }

    private Optional<Choice> reverseFinite() {
        return finiteUnder(
                NegativeRates.REVERSE,
                "its ensemble is finite, so its rate equation gives reverse jumps with no weights");
    }

    private Optional<Choice> signedFinite() {
        return finiteUnder(NegativeRates.WEIGHT, "its ensemble is finite, though some occupations turn negative");
    }

    private Optional<Choice> finiteUnder(NegativeRates wanted, String why) {
        return trials.stream()
                .filter(trial -> allows(wanted) && worthSearching(trial) && trial.isFinite(wanted))
                .findFirst()
                .map(trial -> choice(trial, wanted, why));
    }

    private Optional<Choice> signed(String lack, Wishes wishes) {
        if (!allows(NegativeRates.WEIGHT)) {
            return Optional.empty();
        }
        Race race = new Race(problem, byCost(true), wishes.ranks, wishes.seed);
        return race.weights()
                .map(trial ->
                        choice(trial, NegativeRates.WEIGHT, lack + ", and these weights reach a given error soonest"))
                .or(() -> race.rank()
                        .map(method -> new Choice(
                                method,
                                Message.of(
                                        "auto chose {}: {}, and trajectories of this rank reach a given error sooner than weights",
                                        Setting.RANK.is(method.chosen().rank()),
                                        lack))));
    }

    private boolean worthSearching(Trial trial) {
        return infinite || problem.model().dimension() <= SMALL || trial.jumpsByChannel();
    }

    private boolean allows(NegativeRates wanted) {
        return policy == null || policy == wanted;
    }

    private List<Trial> byCost(boolean weighted) {
        return trials.stream()
                .filter(Trial::applies)
                .sorted(Comparator.comparingDouble(trial -> trial.cost(weighted)))
                .toList();
    }

    private static Choice choice(Trial trial, NegativeRates negative, String why) {
        Message flag = negative == NegativeRates.FAIL
                ? Message.of("")
                : Message.of(" with {}", Setting.NEGATIVE_RATES.is(negative));
        return new Choice(
                trial.method(negative, negative == NegativeRates.REVERSE),
                Message.of("auto chose {}{}: {}", trial.name(), flag, why));
    }

    private static Message reason(Trial trial, String why) {
        return choice(trial, NegativeRates.FAIL, why).reason();
    }
}
