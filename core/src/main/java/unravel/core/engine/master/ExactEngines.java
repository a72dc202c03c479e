package unravel.core.engine.master;

import java.util.List;
import java.util.Optional;
import unravel.core.engine.Engine;
import unravel.core.engine.EngineFactory;
import unravel.core.engine.Job;
import unravel.core.engine.Method;
import unravel.core.engine.SolutionEngine;

/** Takes the jobs for the exact solver. */
public final class ExactEngines implements EngineFactory {
    /** Asks for the solution of the master equation itself. */
    public static final Method METHOD = () -> "exact";

    @Override
    public Optional<Engine> create(Job job) {
        if (job.method().equals(WholeReplica.METHOD)) {
            return Optional.of(new WholeReplica(job));
        }
        return job.method().equals(METHOD)
                ? Optional.of(new SolutionEngine(
                        meter -> ExactSolver.solve(job.problem(), job.states(), meter, null), List.of()))
                : Optional.empty();
    }

    @Override
    public Optional<Method> restore(String strategy, List<Double> plan) {
        return Optional.of(WholeReplica.METHOD)
                .filter(method -> method.strategy().equals(strategy));
    }
}
