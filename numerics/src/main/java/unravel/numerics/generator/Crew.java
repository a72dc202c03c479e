package unravel.numerics.generator;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The threads of one solution. The caller's thread works too, and looks between its tasks whether to give up. */
public final class Crew implements AutoCloseable {
    /** The caller alone. */
    public static final Crew ALONE = new Crew(1, () -> {});

    private final int threads;
    private final Runnable check;
    private @Nullable ForkJoinPool helpers;

    /** {@code check} throws if the work must stop. */
    public Crew(int threads, Runnable check) {
        this.threads = threads;
        this.check = check;
    }

    /** Does the tasks 0 to count − 1, which must not depend on each other; on several threads only if {@code shared}. */
    public void forEach(int count, boolean shared, IntConsumer task) {
        if (!shared || threads == 1 || count == 1) {
            for (int k = 0; k < count; k++) {
                check.run();
                task.accept(k);
            }
            return;
        }
        helpers = helpers == null ? new ForkJoinPool(threads - 1) : helpers;
        AtomicInteger next = new AtomicInteger();
        List<ForkJoinTask<?>> started = new ArrayList<>();
        for (int helper = 1; helper < Math.min(count, threads); helper++) {
            started.add(helpers.submit(() -> work(next, count, task, () -> {})));
        }
        try {
            work(next, count, task, check);
            started.forEach(ForkJoinTask::join);
        } finally {
            next.set(count);
        }
    }

    private static void work(AtomicInteger next, int count, IntConsumer task, Runnable check) {
        for (int k = next.getAndIncrement(); k < count; k = next.getAndIncrement()) {
            check.run();
            task.accept(k);
        }
    }

    @Override
    public void close() {
        if (helpers != null) {
            helpers.shutdownNow();
        }
    }
}
