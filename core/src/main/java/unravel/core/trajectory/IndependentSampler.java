package unravel.core.trajectory;

import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BooleanSupplier;
import unravel.core.batch.Layout;
import unravel.core.process.JumpProcess;
import unravel.core.sampling.Accuracy;
import unravel.core.sampling.Probes;
import unravel.core.sampling.Sampler;
import unravel.core.sampling.Tally;
import unravel.core.sampling.Trace;

/** Independent trajectories. A block is one batch. */
public final class IndependentSampler implements Sampler {
    /** A trial run, and the steps that its trajectories took together. */
    public record Pilot(Tally tally, long steps) {}

    private final Plan plan;
    private final long seed;
    private final boolean states;
    private final Queue<BatchRun> idle = new ConcurrentLinkedQueue<>();

    public IndependentSampler(
            JumpProcess process, Probes probes, Accuracy accuracy, Layout layout, long seed, boolean states) {
        this.plan = new Plan(process, probes, accuracy, layout);
        this.seed = seed;
        this.states = states;
    }

    @Override
    public Kind kind() {
        return Kind.INDEPENDENT;
    }

    @Override
    public long firstIndex(long block) {
        return block * plan.layout.lanes();
    }

    @Override
    public Tally run(long block, long count, BooleanSupplier cancelled) {
        return run(firstIndex(block), (int) count, List.of(), cancelled).tally;
    }

    /** Runs trajectories that no ordinary run includes, so that a choice made by them biases nothing. */
    public Pilot pilot(int count, BooleanSupplier cancelled) {
        return runAll(Long.MIN_VALUE, count, List.of(), cancelled);
    }

    /** The records of the first trajectories. */
    public List<Trace> traces(int count) {
        List<Trace> traces = Trace.blank(count, plan.process.model(), plan.probes);
        if (count > 0) {
            runAll(0, count, traces, () -> false);
        }
        return traces;
    }

    private Pilot runAll(long first, int count, List<Trace> traces, BooleanSupplier cancelled) {
        int size = Math.min(count, plan.layout.lanes());
        Pilot all = run(first, size, traces, cancelled);
        for (int done = size; done < count; done += size) {
            List<Trace> rest = traces.subList(Math.min(done, traces.size()), traces.size());
            Pilot more = run(first + done, Math.min(size, count - done), rest, cancelled);
            all.tally.merge(more.tally);
            all = new Pilot(all.tally, all.steps + more.steps);
        }
        return all;
    }

    private Pilot run(long first, int count, List<Trace> traces, BooleanSupplier cancelled) {
        BatchRun run = Objects.requireNonNullElseGet(idle.poll(), () -> new BatchRun(plan));
        try {
            return new Pilot(run.run(seed, first, count, states, traces, cancelled), run.steps());
        } finally {
            idle.add(run);
        }
    }
}
