package unravel.core.engine.rank;

import java.util.Optional;
import unravel.core.engine.Engine;
import unravel.core.engine.EngineFactory;
import unravel.core.engine.Job;
import unravel.core.engine.Meter;
import unravel.core.statistics.Streams;
import unravel.core.statistics.Tally;

/** Trajectories of a rank: a block is one replica. */
public final class RankEngine implements Engine {
    /** Takes the jobs with a {@link RankMethod}. */
    public static final class Factory implements EngineFactory {
        @Override
        public Optional<Engine> create(Job job) {
            return job.method(RankMethod.class).map(method -> new RankEngine(job, method.chosen()));
        }
    }

    private final Job job;
    private final RankPlan plan;
    private final Setup setup;

    RankEngine(Job job, RankPlan plan) {
        this.job = job;
        this.plan = plan;
        this.setup = Setup.of(job.problem());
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
        return Tally.healthWidth(plan.rank());
    }

    @Override
    public Tally run(long block, long count, Meter meter) {
        Walk walk = new Walk(setup, plan, job.states(), Streams.of(job.seed(), block), new Work(meter));
        while (!walk.isOver()) {
            walk.step();
            meter.progress(setup.progress(walk.time()));
        }
        return walk.tally();
    }
}
