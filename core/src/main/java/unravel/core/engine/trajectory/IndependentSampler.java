package unravel.core.engine.trajectory;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import unravel.api.CannotUnravelException;
import unravel.api.InitialState;
import unravel.api.Model;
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

    /** About how many batches a block works on. */
    private static final int BATCHES = 34;

    /** A trial run, and the steps that its trajectories took together. */
    public record Pilot(Tally tally, long steps) {}

    private final CompiledProcess plan;
    private final long seed;
    private final boolean states;

    /** How many blocks may run at once: threads wait rather than exhaust the heap. */
    private final Semaphore room;

    private final Queue<BatchRun> idle = new ConcurrentLinkedQueue<>();
    private @Nullable List<Trunk> trunks;
    private @Nullable CannotUnravelException refusal;

    public IndependentSampler(
            JumpProcess process, Probes probes, Accuracy accuracy, Layout layout, long seed, boolean states) {
        this.plan = new CompiledProcess(process, probes, accuracy, layout);
        this.seed = seed;
        this.states = states;
        double bytes = 16.0 * BATCHES * layout.dimension() * layout.lanes();
        this.room = new Semaphore(
                (int) Math.max(1, 0.75 * (double) Runtime.getRuntime().maxMemory() / bytes));
    }

    /** The layout in which the trajectories of a process run fastest. */
    public static Layout layout(JumpProcess process, boolean weighted) {
        Model model = process.model();
        boolean dense = CompiledProcess.isDense(CompiledProcess.linearPart(process));
        return Layout.of(model.space(), blockSize(model.dimension()), dense, weighted);
    }

    public long firstIndex(long block) {
        return block * blockSize(plan.layout.dimension());
    }

    /** Larger blocks keep the lanes fuller; smaller ones spread a short run over more threads. Saved runs depend on these. */
    private static int blockSize(int dimension) {
        return dimension <= 16 ? 1024 : dimension <= 256 ? 512 : dimension <= 4096 ? 16 : dimension <= 8192 ? 4 : 1;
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
        withRun(run -> run.run(new Departures(plan, roots, seed, first, count, traces), count, false, meter));
    }

    private Departures block(BatchRun run, long first, int count, Meter meter) {
        return new Departures(plan, trunks(run, meter), seed, first, count, List.of());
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
        try {
            room.acquire();
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
        try {
            BatchRun run = Objects.requireNonNullElseGet(idle.poll(), () -> new BatchRun(plan));
            try {
                return work.apply(run);
            } finally {
                idle.add(run);
            }
        } finally {
            room.release();
        }
    }
}
