package unravel.core.strategy.auto;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import unravel.api.CannotUnravelException;
import unravel.api.message.Message;
import unravel.api.numerics.Figures;
import unravel.core.engine.Meter;
import unravel.core.engine.Problem;
import unravel.core.engine.rank.RankMethod;
import unravel.core.log.Logs;

/** Where signs cannot be avoided: whether a rank, or the weights of some strategy, reach a given error soonest. */
final class Race {
    /** The error to reach, in units of an observable's norm. */
    private static final double ERROR = 0.002;

    /** Single trajectories hardly ever have a smaller variance, in those units. */
    private static final double LEAST_VARIANCE = 3e-3;

    /** The counted work that a trial of weights may always take. */
    private static final double TRIAL_SECONDS = 0.2;

    /** Weights whose mean square grows by this power of e are not tried against a rank whose Σ|w| stays below the other. */
    private static final double HOPELESS_EXPONENT = 8;

    private static final double HEALTHY_GROWTH = 2;
    private static final double MILD_EXPONENT = 2;
    private static final int SMALL = 256;
    private static final Logger LOG = Logs.of(Race.class);

    private final Optional<RankMethod> rank;
    private @Nullable Trial best;

    /** @param trials the cheapest first */
    Race(Problem problem, List<Trial> trials, boolean ranks, long seed) {
        rank = ranks ? tryRank(problem, seed, budget(problem, trials)) : Optional.empty();
        double toBeat = rank.map(method -> method.secondsTo(ERROR)).orElse(Double.POSITIVE_INFINITY);
        rank.ifPresent(method ->
                LOG.debug("auto: rank {} would take {} s", method.chosen().rank(), Figures.rough(toBeat)));
        boolean healthy =
                rank.filter(method -> method.chosen().growth() < HEALTHY_GROWTH).isPresent();
        Trial.Score lowest = new Trial.Score(toBeat * ERROR * ERROR, Double.POSITIVE_INFINITY);
        for (Trial trial : trials) {
            // Even with no weights at all, and a quarter of the scatter, a candidate this dear could not win.
            if (best != null && trial.cost(true) > 4 * lowest.squaredWeight() * best.cost(true)) {
                break;
            }
            if (trial.leastSeconds() * LEAST_VARIANCE > toBeat * ERROR * ERROR) {
                LOG.debug("auto: {} is too slow to beat the rank", trial.name());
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

    /** The best weights, if they beat the rank. */
    Optional<Trial> weights() {
        return Optional.ofNullable(best);
    }

    Optional<RankMethod> rank() {
        return rank;
    }

    /** In a large space the rank's trial can take minutes. It gets half of what mild weights would need for the whole run. */
    private static double budget(Problem problem, List<Trial> trials) {
        return trials.stream()
                .limit(1)
                .filter(trial -> problem.model().dimension() > SMALL && trial.weightExponent() < MILD_EXPONENT)
                .flatMap(trial -> trial.score(Double.POSITIVE_INFINITY).stream())
                .mapToDouble(score -> score.work() / (2 * ERROR * ERROR))
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private static Optional<RankMethod> tryRank(Problem problem, long seed, double seconds) {
        try {
            return Optional.of(
                    RankMethod.choose(problem, 0, seed, Meter.unlimited().withBudget(seconds)));
        } catch (CannotUnravelException | CancellationException refusal) {
            Meter.unlimited().check();
            LOG.debug(
                    "auto: a rank is out: {}",
                    refusal instanceof CancellationException
                            ? "its trial takes longer than weights would"
                            : Message.of(refusal).remedy(""));
            return Optional.empty();
        }
    }
}
