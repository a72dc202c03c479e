package unravel.core.engine.trajectory;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import unravel.api.CannotUnravelException;
import unravel.api.InitialState;
import unravel.api.Model;
import unravel.api.equation.Generators;
import unravel.core.engine.Engine;
import unravel.core.engine.Meter;
import unravel.core.process.JumpProcess;
import unravel.core.statistics.Probes;
import unravel.core.statistics.Tally;
import unravel.core.statistics.Trace;
import unravel.numerics.Tuning;
import unravel.numerics.generator.MatrixFunction;
import unravel.numerics.kernel.Kernel;
import unravel.numerics.step.Accuracy;
import unravel.numerics.step.Layout;

/** Independent trajectories. A block passes through one batch, whose lanes are refilled as trajectories end. */
public final class IndependentSampler {

    /** About how many batches a block works on. */
    private static final int BATCHES = 32;

    /** A trial run, and the steps that its trajectories took together. */
    public record TrialRun(Tally tally, long steps) {}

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
        MatrixFunction linear = Generators.of(CompiledProcess.linearPart(process));
        int dimension = model.dimension();
        boolean alone = dimension > Tuning.SMALL_SPACE
                && (blockSize(dimension) < Kernel.LANES
                        || linear.terms().stream()
                                .allMatch(term -> term.matrix().isBanded()));
        return Layout.ofKets(
                dimension,
                linear.isDense() ? Tuning.denseLanes(dimension) : alone ? 1 : Tuning.lanes(dimension),
                weighted);
    }

    public long firstIndex(long block) {
        return block * blockSize(plan.layout.dimension());
    }

    /** Larger blocks keep the lanes fuller; smaller ones spread a short run over more threads. Saved runs depend on these. */
    private static int blockSize(int dimension) {
        return dimension <= 16 ? 1024 : dimension <= 256 ? 512 : dimension <= 4096 ? 16 : dimension <= 8192 ? 4 : 1;
    }

    /** How many blocks fill the batch. Tallies that hold ρ(t) are too large to have several under way. */
    public int group() {
        return states ? 1 : Math.max(1, plan.layout.lanes() / (int) firstIndex(1));
    }

    public Tally run(long block, long count, Meter meter) {
        return run(List.of(new Engine.Block(block, count)), meter).get(0);
    }

    public List<Tally> run(List<Engine.Block> blocks, Meter meter) {
        return withRun(run -> {
            Stream<Departures> all =
                    blocks.stream().map(part -> block(run, firstIndex(part.index()), (int) part.count(), meter));
            return finish(run, all.toList(), meter);
        });
    }

    /** Runs trajectories that no ordinary run includes, so that a choice made by them biases nothing. */
    public TrialRun pilot(int count, Meter meter) {
        return withRun(run -> new TrialRun(
                finish(run, List.of(block(run, Long.MIN_VALUE, count, meter)), meter)
                        .get(0),
                run.steps()));
    }

    /** The stepper and the lanes that it has chosen, for a log or a test. */
    public String method() {
        return withRun(BatchRun::method);
    }

    /** Fills the records of the trajectories from {@code first} on, each integrated from the start. */
    public void record(long first, List<Trace> traces, Meter meter) {
        List<Trunk> roots = plan.process.initial().components().stream()
                .map(part -> new Trunk(plan, part.ket()))
                .toList();
        Departures block = new Departures(plan, roots, seed, first, new Account(plan, traces.size(), false), traces);
        withRun(run -> finish(run, List.of(block), meter));
    }

    private static List<Tally> finish(BatchRun run, List<Departures> blocks, Meter meter) {
        run.run(blocks, meter);
        return blocks.stream().map(block -> block.account.tally).toList();
    }

    private Departures block(BatchRun run, long first, int count, Meter meter) {
        return new Departures(plan, trunks(run, meter), seed, first, new Account(plan, count, states), List.of());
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
                    if (part.probability() >= Tuning.COMMON_PART && trunk.wantsMore()) {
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
