package unravel.core.engine.counts;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import unravel.api.message.Cause;
import unravel.api.message.Message;
import unravel.api.message.Setting;
import unravel.api.message.Task;
import unravel.api.strategy.NegativeRates;
import unravel.core.engine.Engine;
import unravel.core.engine.EngineFactory;
import unravel.core.engine.Job;
import unravel.core.engine.JumpMethod;
import unravel.core.engine.Problem;
import unravel.core.engine.SolutionEngine;
import unravel.core.engine.reverse.Ensembles;

/** Takes the jobs whose ensemble is finite, and those that need it to be. */
public final class FiniteEngines implements EngineFactory {
    /** The ensemble, or else why there is none. */
    private record Search(@Nullable FiniteEnsemble ensemble, String obstacle) {}

    /** Whether the method has a finite ensemble. */
    public static boolean isFinite(Problem problem, JumpMethod method) {
        return search(problem, method).ensemble != null;
    }

    @Override
    public Optional<Engine> create(Job job) {
        return job.method(JumpMethod.class).filter(method -> !job.records()).flatMap(method -> create(job, method));
    }

    private static Optional<Engine> create(Job job, JumpMethod method) {
        Search search = search(job.problem(), method);
        FiniteEnsemble ensemble = search.ensemble;
        boolean infinite = job.firstRun() == Job.INFINITE;
        if (ensemble == null) {
            if (infinite) {
                throw Message.of(
                                "{} needs a finite ensemble, but {} has none here: {}",
                                Setting.INFINITE,
                                method.strategy(),
                                search.obstacle)
                        .because(Cause.NOT_FINITE)
                        .remedy("Try a finite {}, or {}.", Setting.TRAJECTORIES, Task.EXACT)
                        .cannotUnravel();
            }
            return Optional.empty();
        }
        boolean reverse = job.problem().policy(method) == NegativeRates.REVERSE;
        if (reverse && (infinite || ensemble.hasNegativeRate())) {
            ensemble.requireOccupied();
        }
        if (infinite) {
            FiniteEngine counts = new FiniteEngine(job, ensemble, ensemble.intervals, null);
            return Optional.of(new SolutionEngine(meter -> counts.follow(1, null, meter), counts.members()));
        }
        if (!ensemble.hasNegativeRate()) {
            return Optional.of(new FiniteEngine(job, ensemble, ensemble.intervals, null));
        }
        if (!reverse) {
            return Optional.empty();
        }
        return Optional.of(
                method.expectPositive()
                        ? new FiniteEngine(job, ensemble, LimitingJumps.intervals(ensemble), null)
                        : new FiniteEngine(job, ensemble, ensemble.intervals, new Ensembles(job.firstRun())));
    }

    private static Search search(Problem problem, JumpMethod method) {
        NegativeRates policy = problem.policy(method);
        return problem.shared(Search.class, List.of(method.unraveling(), policy), () -> {
            try {
                return new Search(FiniteEnsemble.of(problem.process(method), policy, problem.accuracy()), "");
            } catch (NotFiniteException obstacle) {
                return new Search(null, String.valueOf(obstacle.getMessage()));
            }
        });
    }
}
