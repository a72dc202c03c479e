package unravel.core.run.schedule;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import unravel.core.Stop;
import unravel.core.engine.Engine;
import unravel.core.statistics.Tally;
import unravel.core.store.Envelope;

/** The loop of a run: adds blocks in order, reports progress and saves the state, until there is a reason to stop. */
public final class Sampling {
    private static final double PROGRESS_SECONDS = 0.1;
    private static final double FIRST_SAVE_SECONDS = 1;
    private static final double LONGEST_SAVE_SECONDS = 60;

    private final RunPlan plan;
    private final Ledger ledger;
    private final Watch watch;
    private final @Nullable ErrorTarget target;
    private final long before;
    private final long start = System.nanoTime();
    private double nextProgress;
    private double nextSave = FIRST_SAVE_SECONDS;
    private long saved;

    public Sampling(RunPlan plan, Ledger ledger, Watch watch, @Nullable ErrorTarget target) {
        this.plan = plan;
        this.ledger = ledger;
        this.watch = watch;
        this.target = target;
        before = ledger.trajectories();
        saved = before;
    }

    public double seconds() {
        return (System.nanoTime() - start) / 1e9;
    }

    public Stop run(Engine engine, BlockRunner runner, Runnable save) {
        Blocks blocks = new Blocks(engine, plan.shard(), ledger.nextBlock(), plan.trajectories());
        try (BlockQueue queue = new BlockQueue(blocks, runner, plan.threads(), Envelope.bytes(ledger.total()))) {
            // The target is tested where an unbroken run tests it: after a whole block, and at the cap.
            boolean met = ledger.started() == 0 && isMet(engine);
            while (!met) {
                BlockQueue.Pending next = queue.head().orElse(null);
                if (next == null || next.block().count() == ledger.started()) {
                    return isMet(engine) ? Stop.TARGET_ERROR : Stop.COMPLETED;
                }
                report(engine, queue, save);
                Optional<Stop> halt = watch.halt();
                if (halt.isPresent()) {
                    return halt.get();
                }
                Optional<Tally> tally = watch.poll(next.tally());
                if (tally.isPresent()) {
                    queue.removeHead();
                    ledger.add(next.block(), tally.get(), engine);
                    met = isMet(engine);
                }
            }
            return Stop.TARGET_ERROR;
        }
    }

    private boolean isMet(Engine engine) {
        return target != null && target.isMet(ledger.total(), engine.estimator());
    }

    private void report(Engine engine, BlockQueue queue, Runnable save) {
        double now = seconds();
        long done = ledger.trajectories();
        if (now >= nextProgress) {
            long total = plan.trajectories() / plan.shard().count();
            total = Math.max(done, target == null ? total : Math.min(total, target.estimate(ledger.total(), engine)));
            watch.progress(
                    done,
                    total,
                    now,
                    total == before
                            ? 0
                            : Math.min(1, ((double) (done - before) + queue.underWay()) / (double) (total - before)));
            nextProgress = now + PROGRESS_SECONDS;
        }
        if (now >= nextSave && done > saved) {
            save.run();
            saved = done;
            // A crash loses a tenth of the work or a minute of it, and saving takes at most a twentieth of the time.
            double interval = Math.max(FIRST_SAVE_SECONDS, Math.min(LONGEST_SAVE_SECONDS, now / 10));
            nextSave = seconds() + Math.max(interval, Math.min(20 * (seconds() - now), now));
        }
    }
}
