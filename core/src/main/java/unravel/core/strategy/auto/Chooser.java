package unravel.core.strategy.auto;

import static unravel.api.strategy.NegativeRates.FAIL;
import static unravel.api.strategy.NegativeRates.REVERSE;
import static unravel.api.strategy.NegativeRates.WEIGHT;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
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
import unravel.numerics.Tuning;

/**
 * The strategy {@code auto}. It prefers a positive finite ensemble, then positive trajectories, then reverse jumps in a finite ensemble, then the rank or the weights that
 * reach a given error soonest. Work is counted, not timed, so the choice depends on the model, the installed strategies
 * and the seed alone.
 */
public final class Chooser {

    /**
     * The method, and one line that says which and why.
     *
     * @param seconds the counted work of one trajectory; 0 for a finite ensemble
     */
    public record Choice(Method method, Message reason, double seconds) {}

    /** A strategy with one of its suggested settings. Preparing it may throw. */
    public record Candidate(String strategy, Options options, Supplier<Unraveling> prepare) {}

    /**
     * What is known and wanted of the run.
     *
     * @param policy the user's, if one was given
     * @param infinite whether the run is the limit of infinitely many trajectories
     * @param contenders whether a method without single trajectories would serve
     */
    public record Wishes(
            @Nullable NegativeRates policy,
            Findings.Existence positive,
            boolean infinite,
            boolean contenders,
            long seed) {}

    private final Engines engines;
    private final Problem problem;
    private final List<Trial> trials;
    private final Wishes wishes;

    public Chooser(Engines engines, Problem problem, List<Candidate> candidates, Wishes wishes) {
        this.engines = engines;
        this.problem = problem;
        this.wishes = wishes;
        this.trials = candidates.stream()
                .map(candidate -> new Trial(engines, problem, candidate, wishes.seed))
                .toList();
    }

    /** The best of the candidates. */
    public Choice choose() {
        boolean possible = wishes.positive != Findings.Existence.IMPOSSIBLE;
        Optional<Choice> choice = byChannel().or(() -> possible ? finite(FAIL) : Optional.empty());
        if (wishes.infinite) {
            return choice.or(() -> finite(REVERSE))
                    .or(() -> finite(WEIGHT))
                    .orElseThrow(() -> Message.of(
                                    "{} needs a finite ensemble, and no installed strategy has one for this model",
                                    Setting.INFINITE)
                            .remedy("Try a finite {}, or {}.", Setting.TRAJECTORIES, Task.EXACT)
                            .cannotUnravel());
        }
        Message none = wishes.policy == FAIL
                ? Message.of("no installed strategy can unravel this model without negative rates")
                        .trying(Setting.WEIGHTS)
                : Message.of("no installed strategy can unravel this model").trying(Task.EXACT);
        return choice.or(() -> possible ? positive() : Optional.empty())
                .or(() -> finite(REVERSE))
                .or(this::reverse)
                .or(() -> signed(possible ? "no positive unraveling was found" : "no positive unraveling exists"))
                .orElseThrow(none::cannotUnravel);
    }

    private Optional<Choice> byChannel() {
        Predicate<Trial> serves = trial -> trial.jumpsByChannel() && (!wishes.infinite || trial.isFinite(FAIL));
        return problem.model().timeline().hasNegativeRate()
                ? Optional.empty()
                : first(serves, FAIL, "no rate is ever negative");
    }

    private Optional<Choice> finite(NegativeRates policy) {
        String why = switch (policy) {
            case FAIL -> "its rates stay positive and its ensemble is finite, so any N costs the same";
            case REVERSE -> "its ensemble is finite, so its rate equation gives reverse jumps with no weights";
            case WEIGHT -> "its ensemble is finite, though some occupations turn negative";
        };
        return first(trial -> allows(policy) && worthSearching(trial) && trial.isFinite(policy), policy, why);
    }

    /** A pilot is no proof, so weights stand by unless the user chose a policy. */
    private Optional<Choice> positive() {
        List<Trial> lucky = new ArrayList<>();
        for (Trial trial : byCost(false)) {
            if (!trial.looksPositiveEverywhere()) {
                lucky.add(trial);
            } else if (trial.staysPositive()) {
                return Optional.of(positive(trial));
            }
        }
        return lucky.stream().filter(Trial::staysPositive).findFirst().map(this::positive);
    }

    private Choice positive(Trial trial) {
        Choice plain = choice(trial, FAIL, "its rates stayed positive in a trial run, so it needs no weights");
        return new Choice(trial.method(allows(WEIGHT) ? WEIGHT : FAIL, true), plain.reason, plain.seconds);
    }

    private Optional<Choice> reverse() {
        return first(
                trial -> wishes.policy == REVERSE && trial.jumpsByChannel(), REVERSE, "reverse jumps were asked for");
    }

    private Optional<Choice> first(Predicate<Trial> serves, NegativeRates policy, String why) {
        return trials.stream().filter(serves).findFirst().map(trial -> choice(trial, policy, why));
    }

    private Optional<Choice> signed(String lack) {
        if (!allows(WEIGHT)) {
            return Optional.empty();
        }
        Race race = new Race(engines, problem, byCost(true), wishes.contenders, wishes.seed);
        Function<Method, Choice> contender = method -> {
            Method.Prospect prospect = method.prospect().orElseThrow();
            String why = "auto chose {}: {}, and that reaches a given error sooner than weights";
            return new Choice(method, Message.of(why, prospect.setting(), lack), prospect.seconds());
        };
        return race.weights()
                .map(trial -> choice(trial, WEIGHT, lack + ", and these weights reach a given error soonest"))
                .or(() -> race.contender().map(contender));
    }

    /** In a large space only jumps by channel are searched for a finite ensemble, unless one is required. */
    private boolean worthSearching(Trial trial) {
        return wishes.infinite || problem.model().dimension() <= Tuning.SMALL_SPACE || trial.jumpsByChannel();
    }

    private boolean allows(NegativeRates wanted) {
        return wanted == FAIL || wishes.policy == null || wishes.policy == wanted;
    }

    private List<Trial> byCost(boolean weighted) {
        return trials.stream()
                .filter(Trial::applies)
                .sorted(Comparator.comparingDouble(trial -> trial.cost(weighted)))
                .toList();
    }

    private static Choice choice(Trial trial, NegativeRates negative, String why) {
        Message flag = negative == FAIL ? Message.of("") : Message.of(" with {}", Setting.NEGATIVE_RATES.is(negative));
        return new Choice(
                trial.method(negative, negative == REVERSE),
                Message.of("auto chose {}{}: {}", trial.name(), flag, why),
                trial.seconds(negative));
    }
}
