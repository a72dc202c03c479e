package unravel.core.engine.trajectory;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import unravel.api.CannotUnravelException;
import unravel.api.InitialState;
import unravel.core.dynamics.JumpProcess;
import unravel.core.engine.Meter;
import unravel.core.integrate.Accuracy;
import unravel.core.linalg.Layout;
import unravel.core.statistics.Probes;
import unravel.core.statistics.Tally;
import unravel.core.statistics.Trace;

/** Independent trajectories. A block passes through one batch, whose lanes are refilled as trajectories end. */
public final class IndependentSampler {
    /** A part of a mixed state gets a trunk if it has at least this probability. */
    private static final double COMMON = 0.05;

    /** A trial run, and the steps that its trajectories took together. */
    public record Pilot(Tally tally, long steps) {}

    private final Plan plan;
    private final long seed;
    private final boolean states;
    private final Queue<BatchRun> idle = new ConcurrentLinkedQueue<>();
    private @Nullable List<Trunk> trunks;
    private @Nullable CannotUnravelException refusal;

    public IndependentSampler(
            JumpProcess process, Probes probes, Accuracy accuracy, Layout layout, long seed, boolean states) {
        this.plan = new Plan(process, probes, accuracy, layout);
        this.seed = seed;
        this.states = states;
    }

    /** Larger blocks keep the lanes fuller; smaller ones spread a short run over more threads. */
    public long firstIndex(long block) {
        int dimension = plan.layout.dimension();
        return block * plan.layout.lanes() * (dimension <= 4096 ? 4 : 1);
    }

    public Tally run(long block, long count, Meter meter) {
        return withRun(run -> run.run(block(run, firstIndex(block), (int) count, meter), (int) count, states, meter));
    }

    /** Runs trajectories that no ordinary run includes, so that a choice made by them biases nothing. */
    public Pilot pilot(int count, Meter meter) {
        return withRun(run ->
                new Pilot(run.run(block(run, Long.MIN_VALUE, count, meter), count, states, meter), run.steps()));
    }

    /** Fills the records of the trajectories from {@code first} on, each integrated from the start. */
    public void record(long first, List<Trace> traces, Meter meter) {
        int count = traces.size();
        List<Trunk> roots = plan.process.initial().components().stream()
                .map(part -> new Trunk(plan, part.ket()))
                .toList();
        withRun(run -> run.run(new Block(plan, roots, seed, first, count, traces), count, false, meter));
    }

    private Block block(BatchRun run, long first, int count, Meter meter) {
        return new Block(plan, trunks(run, meter), seed, first, count, List.of());
    }

    private synchronized List<Trunk> trunks(BatchRun run, Meter meter) {
        if (refusal != null) {
            throw refusal;
        }
        if (trunks == null) {
            List<Trunk> grown = new ArrayList<>();
            for (InitialState.Component part : plan.process.initial().components()) {
                Trunk trunk = new Trunk(plan, part.ket());
                try {
                    if (part.probability() >= COMMON && trunk.wantsMore()) {
                        run.grow(trunk, states, meter);
                    }
                } catch (CannotUnravelException negative) {
                    refusal = negative;
                    throw negative;
                }
                grown.add(trunk);
            }
            trunks = grown;
        }
        return trunks;
    }

    private <T> T withRun(Function<BatchRun, T> work) {
        BatchRun run = Objects.requireNonNullElseGet(idle.poll(), () -> new BatchRun(plan));
        try {
            return work.apply(run);
        } finally {
            idle.add(run);
        }
    }
}
