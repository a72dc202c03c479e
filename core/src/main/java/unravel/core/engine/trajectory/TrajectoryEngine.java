package unravel.core.engine.trajectory;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import unravel.api.CannotUnravelException;
import unravel.api.message.Cause;
import unravel.api.message.Message;
import unravel.api.strategy.NegativeRates;
import unravel.core.engine.Engine;
import unravel.core.engine.EngineFactory;
import unravel.core.engine.Estimator;
import unravel.core.engine.Job;
import unravel.core.engine.JumpMethod;
import unravel.core.engine.Meter;
import unravel.core.engine.Problem;
import unravel.core.engine.Trajectories;
import unravel.core.process.JumpProcess;
import unravel.core.process.tables.LongTables;
import unravel.core.statistics.Tally;
import unravel.core.statistics.Trace;
import unravel.numerics.step.Layout;

/**
 * Independent trajectories, which serve any unraveling. Where weights are allowed but not expected, a block runs without
 * them, which is faster, and again with them if it meets a negative rate. Both attempts draw the same random numbers, so
 * they differ only in trajectories that meet one.
 */
public final class TrajectoryEngine implements Engine {
    /** Takes every job with jumps, so it is bound after the other engines for those. */
    public static final class Factory implements EngineFactory {
        @Override
        public Optional<Engine> create(Job job) {
            return job.method(JumpMethod.class).map(method -> new TrajectoryEngine(job, method));
        }
    }

    private final Job job;
    private final JumpMethod method;
    private final boolean optimistic;
    private final IndependentSampler first;
    private final Supplier<IndependentSampler> weighted;

    public TrajectoryEngine(Job job, JumpMethod method) {
        boolean weights = job.problem().policy(method) == NegativeRates.WEIGHT;
        this.job = job;
        this.method = method;
        this.optimistic = weights && method.expectPositive() && !job.records();
        this.first = sampler(job, method, weights && !optimistic);
        this.weighted = Suppliers.memoize(() -> sampler(job, method, true));
    }

    /** The trajectories of a job, with or without weights whatever its policy is. */
    public static IndependentSampler sampler(Job job, JumpMethod method, boolean weights) {
        Problem problem = job.problem();
        JumpProcess process = problem.shared(
                JumpProcess.class,
                List.of(method.unraveling(), "averaged"),
                () -> LongTables.averaged(problem.process(method), problem.accuracy()));
        Layout layout = IndependentSampler.layout(problem.process(method), weights);
        return new IndependentSampler(process, problem.probes(), problem.accuracy(), layout, job.seed(), job.states());
    }

    @Override
    public Estimator estimator() {
        return Trajectories.INDEPENDENT;
    }

    @Override
    public long firstIndex(long block) {
        return first.firstIndex(block);
    }

    @Override
    public int group() {
        return first.group();
    }

    @Override
    public Tally run(long block, long count, Meter meter) {
        return run(List.of(new Block(block, count)), meter).get(0);
    }

    @Override
    public List<Tally> run(List<Block> blocks, Meter meter) {
        try {
            return first.run(blocks, meter);
        } catch (CannotUnravelException refusal) {
            if (!optimistic || Message.of(refusal).cause() != Cause.NEGATIVE_RATE) {
                throw refusal;
            }
            return weighted.get().run(blocks, meter);
        }
    }

    /** The run's first trajectories, block by block. */
    @Override
    public List<Trace> traces(int count, boolean kets, Meter meter) {
        List<Trace> traces =
                Trace.blank(count, job.problem().model(), job.problem().probes(), kets);
        int size = (int) firstIndex(1);
        IntStream blocks = IntStream.range(0, (count + size - 1) / size);
        Thread caller = Thread.currentThread();
        (meter.threads() > 1 ? blocks.parallel() : blocks)
                .forEach(block -> first.record(
                        firstIndex(block),
                        traces.subList(block * size, Math.min(count, (block + 1) * size)),
                        Meter.until(() -> meter.getAsBoolean() || caller.isInterrupted())));
        return traces;
    }

    @Override
    public Optional<Message> caveat(long trajectories) {
        return job.problem().missedPath(method, trajectories);
    }
}
