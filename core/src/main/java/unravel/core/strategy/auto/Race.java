package unravel.core.strategy.auto;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import unravel.api.CannotUnravelException;
import unravel.api.message.Message;
import unravel.core.engine.Engines;
import unravel.core.engine.Meter;
import unravel.core.engine.Method;
import unravel.core.engine.Problem;
import unravel.core.log.Logs;
import unravel.numerics.Figures;
import unravel.numerics.Tuning;

/** Where signs cannot be avoided: whether the method of some engine, or the weights of some strategy, reach a given error soonest. */
final class Race {
    /** The error to reach, in units of an observable's norm. */
    private static final double ERROR = 0.002;

    /** Single trajectories hardly ever have a smaller variance, in those units. */
    private static final double LEAST_VARIANCE = 3e-3;

    /** The counted work that a trial of weights may always take. */
    private static final double TRIAL_SECONDS = 0.2;

    /** Weights whose mean square grows by this power of e are not tried against a contender whose Σ|w| stays below the other. */
    private static final double HOPELESS_EXPONENT = 8;

    private static final double HEALTHY_GROWTH = 2;
    private static final double MILD_EXPONENT = 2;

    private static final Logger LOG = Logs.of(Race.class);

    private final Optional<Method> contender;
    private @Nullable Trial best;

    /** @param trials the cheapest first */
    Race(Engines engines, Problem problem, List<Trial> trials, boolean contenders, long seed) {
        contender = contenders ? tryContender(engines, problem, seed, budget(problem, trials)) : Optional.empty();
        Optional<Method.Prospect> prospect = contender.flatMap(Method::prospect);
        double toBeat =
                prospect.map(known -> known.secondsTo().applyAsDouble(ERROR)).orElse(Double.POSITIVE_INFINITY);
        contender.ifPresent(method -> LOG.debug("auto: {} would take {} s", method.strategy(), Figures.rough(toBeat)));
        boolean healthy =
                prospect.filter(known -> known.growth() < HEALTHY_GROWTH).isPresent();
        Trial.Score lowest = new Trial.Score(toBeat * ERROR * ERROR, Double.POSITIVE_INFINITY);
        for (Trial trial : trials) {
            // Even with no weights at all, and a quarter of the scatter, a candidate this dear could not win.
            if (best != null && trial.cost(true) > 4 * lowest.squaredWeight() * best.cost(true)) {
                break;
            }
            if (trial.leastSeconds() * LEAST_VARIANCE > toBeat * ERROR * ERROR) {
                LOG.debug("auto: {} is too slow to win", trial.name());
                continue;
            }
            if (healthy && trial.weightExponent() > HOPELESS_EXPONENT) {
                LOG.debug("auto: the weights of {} would explode", trial.name());
                continue;
            }
            Optional<Trial.Score> score = trial.score(Math.max(TRIAL_SECONDS, toBeat / 20));
            score.ifPresent(found -> LOG.debug(
                    "auto: {} with weights would take {} s",
                    trial.name(),
                    Figures.rough(found.work() / ERROR / ERROR)));
            if (score.isPresent() && score.get().work() < lowest.work()) {
                best = trial;
                lowest = score.get();
            }
        }
    }

    /** The best weights, if they beat the contender. */
    Optional<Trial> weights() {
        return Optional.ofNullable(best);
    }

    Optional<Method> contender() {
        return contender;
    }

    /** In a large space a contender's trial can take minutes. It gets half of what mild weights would need for the whole run. */
    private static double budget(Problem problem, List<Trial> trials) {
        return trials.stream()
                .limit(1)
                .filter(trial ->
                        problem.model().dimension() > Tuning.SMALL_SPACE && trial.weightExponent() < MILD_EXPONENT)
                .flatMap(trial -> trial.score(Double.POSITIVE_INFINITY).stream())
                .mapToDouble(score -> score.work() / (2 * ERROR * ERROR))
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private static Optional<Method> tryContender(Engines engines, Problem problem, long seed, double seconds) {
        try {
            return engines.first(factory ->
                    factory.contender(problem, seed, Meter.unlimited().withBudget(seconds)));
        } catch (CannotUnravelException | CancellationException refusal) {
            Meter.unlimited().check();
            LOG.debug(
                    "auto: a contender is out: {}",
                    refusal instanceof CancellationException
                            ? "its trial takes longer than weights would"
                            : Message.of(refusal).remedy(""));
            return Optional.empty();
        }
    }
}
