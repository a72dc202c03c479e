package unravel.core.engine;

import java.util.Optional;
import unravel.api.Model;
import unravel.core.statistics.Tally;

/**
 * All that fixes the results of an engine's blocks.
 *
 * @param firstRun the size of the first run, which sets that of an ensemble with reverse jumps; or {@link #INFINITE}
 * @param states whether tallies hold ρ(t)
 * @param records whether the records of single trajectories are wanted, in place of tallies
 */
public record Job(Problem problem, Method method, long seed, long firstRun, boolean states, boolean records) {
    /** Asks for the limit of infinitely many trajectories. */
    public static final long INFINITE = Long.MAX_VALUE;

    /** Engines see the problem in the basis that suits the method. {@link Engines} turns their states back. */
    public Job {
        problem = problem.suiting(method);
    }

    public Job(Problem problem, Method method, long seed, long firstRun, boolean states) {
        this(problem, method, seed, firstRun, states, false);
    }

    /** The same method and seed, for {@link Engine#traces}. The size of the run does not enter those. */
    public Job forRecords() {
        return new Job(problem, method, seed, Integer.MAX_VALUE, false, true);
    }

    /** An empty tally of the shape that this job's engine gives. */
    public Tally blankTally(Engine engine) {
        Model model = problem.model();
        int dimension = states ? model.dimension() : 0;
        int members = engine.members().size();
        return engine.estimator()
                .blank(model.times().length, problem.probes().series(), members, dimension, engine.firstIndex(1));
    }

    /** The method, if it is of this type. */
    public <M extends Method> Optional<M> method(Class<M> type) {
        return Optional.of(method).filter(type::isInstance).map(type::cast);
    }
}
