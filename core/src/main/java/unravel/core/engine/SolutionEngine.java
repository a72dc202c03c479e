package unravel.core.engine;

import java.util.List;
import java.util.function.Function;
import unravel.core.statistics.Tally;

/** The solver of an equation as an engine. */
public record SolutionEngine(Function<Meter, Tally> solver, List<String> members) implements Engine {
    @Override
    public Estimator estimator() {
        return Trajectories.SOLUTION;
    }

    @Override
    public long firstIndex(long block) {
        return block;
    }

    @Override
    public Tally run(long block, long count, Meter meter) {
        return solver.apply(meter);
    }
}
