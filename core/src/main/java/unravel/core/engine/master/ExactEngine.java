package unravel.core.engine.master;

import java.util.Optional;
import unravel.core.engine.Engine;
import unravel.core.engine.EngineFactory;
import unravel.core.engine.Job;
import unravel.core.engine.Meter;
import unravel.core.engine.Method;
import unravel.core.engine.Problem;
import unravel.core.statistics.Tally;

/** The exact solver as an engine. */
public record ExactEngine(Job job) implements Engine {
    /** Asks for the solution of the master equation itself. */
    public static final Method METHOD = () -> "exact";

    /** Takes the jobs with {@link #METHOD}. */
    public static final class Factory implements EngineFactory {
        @Override
        public Optional<Engine> create(Job job) {
            return job.method().equals(METHOD) ? Optional.of(new ExactEngine(job)) : Optional.empty();
        }
    }

    @Override
    public Kind kind() {
        return Kind.SOLUTION;
    }

    @Override
    public long firstIndex(long block) {
        return block;
    }

    @Override
    public Tally run(long block, long count, Meter meter) {
        Problem problem = job.problem();
        return new ExactSolver().solve(problem.model(), problem.probes(), problem.accuracy(), job.states(), meter);
    }
}
