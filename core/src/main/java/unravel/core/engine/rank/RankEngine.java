package unravel.core.engine.rank;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import unravel.core.Settings;
import unravel.core.engine.Engine;
import unravel.core.engine.EngineFactory;
import unravel.core.engine.Estimator;
import unravel.core.engine.Job;
import unravel.core.engine.Meter;
import unravel.core.engine.Method;
import unravel.core.engine.Problem;
import unravel.core.statistics.Streams;
import unravel.core.statistics.Tally;
import unravel.numerics.lowrank.Work;

/** Trajectories of a rank: a block is one replica. */
public final class RankEngine implements Engine {
    /** Takes the jobs with a {@link RankMethod}. */
    public static final class Factory implements EngineFactory {
        @Override
        public Optional<Engine> create(Job job) {
            return job.method(RankMethod.class).map(method -> new RankEngine(job, method.chosen()));
        }

        @Override
        public Optional<Estimator> estimator() {
            return Optional.of(Replicas.RANK);
        }

        @Override
        public Optional<Method> asked(Settings settings, Problem problem, long seed, Consumer<String> notes) {
            return settings.rank().map(rank -> {
                RankMethod method = RankMethod.choose(problem, rank, seed, Meter.unlimited());
                int chosen = method.chosen().rank();
                if (chosen != rank) {
                    notes.accept(
                            rank == Settings.AUTOMATIC_RANK
                                    ? "a trial run chose the rank " + chosen
                                    : "the rank is " + chosen + ", since the space has no more dimensions");
                }
                return method;
            });
        }

        @Override
        public Optional<Method> contender(Problem problem, long seed, Meter meter) {
            return Optional.of(RankMethod.choose(problem, 0, seed, meter));
        }

        @Override
        public Optional<Method> restore(String strategy, List<Double> plan) {
            return strategy.equals(RankMethod.NAME) ? Optional.of(new RankMethod(RankPlan.of(plan))) : Optional.empty();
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
    public Estimator estimator() {
        return Replicas.RANK;
    }

    @Override
    public long firstIndex(long block) {
        return block * plan.rank();
    }

    @Override
    public Tally run(long block, long count, Meter meter) {
        Replica replica = new Replica(setup, plan, job.states(), Streams.of(job.seed(), block), new Work(meter::spend));
        while (!replica.isOver()) {
            replica.step();
            meter.progress(setup.progress(replica.time()));
        }
        return replica.tally();
    }
}
