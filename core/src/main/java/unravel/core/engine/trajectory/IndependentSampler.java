package unravel.core.engine.trajectory;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import unravel.api.CannotUnravelException;
import unravel.api.InitialState;
import unravel.core.dynamics.JumpProcess;
import unravel.core.integrate.Accuracy;
import unravel.core.linalg.Layout;
import unravel.core.statistics.Probes;
import unravel.core.statistics.Sampler;
import unravel.core.statistics.Tally;
import unravel.core.statistics.Trace;

/** Independent trajectories. A block passes through one batch, whose lanes are refilled as trajectories end. */
public final class IndependentSampler implements Sampler {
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

    @Override
    public Kind kind() {
        return Kind.INDEPENDENT;
    }

    /** Larger blocks keep the lanes fuller; smaller ones spread a short run over more threads. */
    @Override
    public long firstIndex(long block) {
        int dimension = plan.layout.dimension();
        return block * plan.layout.lanes() * (dimension <= 4096 ? 4 : 1);
    }

    @Override
    public Tally run(long block, long count, BooleanSupplier cancelled) {
        return withRun(
                run -> run.run(block(run, firstIndex(block), (int) count, cancelled), (int) count, states, cancelled));
    }

    /** Runs trajectories that no ordinary run includes, so that a choice made by them biases nothing. */
    public Pilot pilot(int count, BooleanSupplier cancelled) {
        return withRun(run -> new Pilot(
                run.run(block(run, Long.MIN_VALUE, count, cancelled), count, states, cancelled), run.steps()));
    }

    /** The records of the first trajectories, each integrated from the start. */
    public List<Trace> traces(int count) {
        List<Trace> traces = Trace.blank(count, plan.process.model(), plan.probes);
        List<Trunk> roots = plan.process.initial().components().stream()
                .map(part -> new Trunk(plan, part.ket()))
                .toList();
        withRun(run -> run.run(new Block(plan, roots, seed, 0, count, traces), count, false, () -> false));
        return traces;
    }

    private Block block(BatchRun run, long first, int count, BooleanSupplier cancelled) {
        return new Block(plan, trunks(run, cancelled), seed, first, count, List.of());
    }

    private synchronized List<Trunk> trunks(BatchRun run, BooleanSupplier cancelled) {
        if (refusal != null) {
            throw refusal;
        }
        if (trunks == null) {
            List<Trunk> grown = new ArrayList<>();
            for (InitialState.Component part : plan.process.initial().components()) {
                Trunk trunk = new Trunk(plan, part.ket());
                try {
                    if (part.probability() >= COMMON && trunk.wantsMore()) {
                        run.grow(trunk, states, cancelled);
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
