package unravel.core.engine.master;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import unravel.core.engine.Meter;

/** The threads of one solution. The caller's thread works too, and stops the work when its meter says so. */
final class Crew implements AutoCloseable {
    private final Meter meter;
    private final ForkJoinPool helpers;

    Crew(Meter meter) {
        this.meter = meter;
        this.helpers = new ForkJoinPool(Math.max(1, meter.threads() - 1));
    }

    /** Does the tasks 0 to count − 1, which must not depend on each other; on several threads only if {@code shared}. */
    void forEach(int count, boolean shared, IntConsumer task) {
        AtomicInteger next = new AtomicInteger();
        List<CompletableFuture<Void>> started = new ArrayList<>();
        for (int helper = 1; shared && helper < Math.min(count, meter.threads()); helper++) {
            started.add(CompletableFuture.runAsync(() -> work(next, count, task), helpers));
        }
        try {
            for (int k = next.getAndIncrement(); k < count; k = next.getAndIncrement()) {
                meter.check();
                task.accept(k);
            }
            started.forEach(CompletableFuture::join);
        } catch (CompletionException failed) {
            if (failed.getCause() instanceof Error error) {
                throw error;
            }
            throw failed;
        } finally {
            next.set(count);
        }
    }

    private static void work(AtomicInteger next, int count, IntConsumer task) {
        for (int k = next.getAndIncrement(); k < count; k = next.getAndIncrement()) {
            task.accept(k);
        }
    }

    @Override
    public void close() {
        helpers.shutdownNow();
    }
}
