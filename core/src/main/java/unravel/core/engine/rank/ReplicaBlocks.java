package unravel.core.engine.rank;

import java.util.Optional;
import unravel.core.engine.Engine;
import unravel.core.engine.EngineFactory;
import unravel.core.engine.Job;
import unravel.core.engine.Meter;
import unravel.core.statistics.Tally;

/** Trajectories of a rank as an engine: a block is one replica. */
public record ReplicaBlocks(Job job, RankEngine numerics, RankPlan plan) implements Engine {
    /** How many of a replica's weights a result shows. */
    private static final int SPECTRUM = 32;

    /** Takes the jobs with a {@link RankMethod}. */
    public static final class Factory implements EngineFactory {
        @Override
        public Optional<Engine> create(Job job) {
            return job.method(RankMethod.class)
                    .map(method -> new ReplicaBlocks(job, RankMethod.numerics(job.problem()), method.chosen()));
        }
    }

    @Override
    public Kind kind() {
        return Kind.RANK;
    }

    @Override
    public long firstIndex(long block) {
        return block * plan.rank();
    }

    @Override
    public int diagnostics() {
        return 1 + Math.min(SPECTRUM, plan.rank());
    }

    @Override
    public Tally run(long block, long count, Meter meter) {
        Replica replica = numerics.run(plan, job.seed(), block, job.states(), meter);
        double[][] health = new double[replica.trace().length][diagnostics()];
        for (int k = 0; k < health.length; k++) {
            health[k][0] = replica.absoluteWeight()[k];
            for (int j = 1; j < health[k].length; j++) {
                health[k][j] = Math.abs(replica.spectrum()[k][j - 1]);
            }
        }
        return Tally.ofReplica(
                plan.rank(), replica.values(), replica.trace(), replica.jumps(), health, replica.states());
    }
}
