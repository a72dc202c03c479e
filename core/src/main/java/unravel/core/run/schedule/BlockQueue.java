package unravel.core.run.schedule;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import unravel.core.engine.Engine;
import unravel.core.engine.Meter;
import unravel.core.statistics.Tally;

/**
 * Runs blocks on many threads, a bounded distance ahead, and hands them out in order. So neither the sum, nor the block at
 * which a run stops, nor the failure that it reports depends on the threads.
 */
final class BlockQueue implements AutoCloseable {
    private static final int AHEAD_PER_THREAD = 4;
    private static final long GRACE_MILLIS = 500;

    /** A block and its tally to come. */
    record Pending(Engine.Block block, CompletableFuture<Tally> tally, Meter meter) {}

    private final Blocks blocks;
    private final BlockRunner runner;
    private final int threads;
    private final long room;
    private final ExecutorService pool;
    private final Deque<Pending> pending = new ArrayDeque<>();
    private volatile boolean closed;

    /** @param tallyBytes the size of one tally, so that those that wait fill at most a quarter of the heap */
    BlockQueue(Blocks blocks, BlockRunner runner, int threads, long tallyBytes) {
        this.blocks = blocks;
        this.runner = runner;
        this.threads = threads;
        this.room = Math.max(1, Runtime.getRuntime().maxMemory() / 4 / tallyBytes);
        this.pool = Executors.newFixedThreadPool(threads, Watch::daemon);
    }

    /** The earliest block that has not been removed; empty when none is left. */
    Optional<Pending> head() {
        int batch = (int) Math.min(runner.batch(), Math.max(1, room / threads));
        long window = Math.min(room, (long) AHEAD_PER_THREAD * threads * Math.max(batch, blocks.group()));
        while (pending.size() + batch <= window) {
            Meter meter = Meter.until(() -> closed);
            List<Pending> next = blocks.take(batch).stream()
                    .map(block -> new Pending(block, new CompletableFuture<>(), meter))
                    .toList();
            if (next.isEmpty()) {
                break;
            }
            pending.addAll(next);
            pool.execute(() -> compute(next));
        }
        return Optional.ofNullable(pending.peekFirst());
    }

    /** The trajectories' worth of work that is done in the blocks that have not been removed. */
    double underWay() {
        return pending.stream()
                .mapToDouble(next -> (double) next.block.count() * (next.tally.isDone() ? 1 : next.meter.progress()))
                .sum();
    }

    void removeHead() {
        pending.removeFirst();
    }

    @Override
    public void close() {
        closed = true;
        pool.shutdownNow();
        try {
            pool.awaitTermination(GRACE_MILLIS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException again) {
            Thread.currentThread().interrupt();
        }
    }

    private void compute(List<Pending> batch) {
        Iterator<Pending> left = batch.iterator();
        try {
            runner.run(
                    batch.stream().map(Pending::block).toList(),
                    batch.get(0).meter,
                    tally -> left.next().tally.complete(tally));
        } catch (Throwable failure) {
            left.forEachRemaining(block -> block.tally.completeExceptionally(failure));
        }
    }
}
