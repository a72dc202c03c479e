package unravel.core.run.schedule;

import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import unravel.api.message.Message;
import unravel.api.message.Wording;
import unravel.core.Monitor;
import unravel.core.Progress;
import unravel.core.Result;
import unravel.core.Stop;
import unravel.core.log.Logs;
import unravel.core.store.Release;
import unravel.core.store.format.Draft;
import unravel.numerics.Errand;

/** The calling thread's side of a run: what it tells the monitor, and whether the run must stop. */
public final class Watch implements AutoCloseable {
    private static final long POLL_MILLIS = 20;

    static final double PATIENCE_SECONDS = 2;
    private static final Logger LOG = Logs.of(Watch.class);

    private record Snapshot(long done, long total, double seconds, double fraction) implements Progress {}

    private final Vigil monitor;
    private final Wording wording;
    private final long start;
    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Set<String> caveats = new LinkedHashSet<>();
    private @Nullable Duration timeout;
    private @Nullable Stop halt;
    private boolean interrupted;

    public Watch(Monitor monitor) {
        this(monitor, Vigil.of(monitor).monitor instanceof Wording own ? own : Wording.LIBRARY);
    }

    public Watch(Monitor monitor, Wording wording) {
        this.monitor = Vigil.of(monitor);
        this.start = this.monitor.start;
        this.wording = wording;
    }

    /** Counted from the making of this watch, or from the start of its {@link Vigil}. */
    public void stopAfter(Optional<Duration> limit) {
        timeout = limit.orElse(null);
    }

    /** The words of the front end that watches. */
    public Wording wording() {
        return wording;
    }

    public void note(Message message) {
        note(message.in(wording()));
    }

    public void warn(Message message) {
        warn(message.in(wording()));
    }

    public void note(String line) {
        if (!line.isEmpty() && notes.add(line)) {
            monitor.note(line);
        }
    }

    public void warn(String line) {
        if (warnings.add(line)) {
            monitor.warning(line);
        }
    }

    public void caveat(Message message) {
        caveat(message.in(wording()));
    }

    /** A warning that stays with the trajectories when they are merged. */
    public void caveat(String line) {
        caveats.add(line);
        warn(line);
    }

    public List<String> caveats() {
        return List.copyOf(caveats);
    }

    public void progress(long done, long total, double seconds, double fraction) {
        monitor.progress(new Snapshot(done, total, seconds, fraction));
    }

    /** Finishes a draft with the lines so far, and with further warnings that the monitor is not to hear yet. */
    public Result finish(Draft draft, List<Message> unheard) {
        draft.version = Release.VERSION;
        draft.notes = List.copyOf(notes);
        draft.warnings = Stream.concat(warnings.stream(), unheard.stream().map(line -> line.in(wording())))
                .distinct()
                .toList();
        return draft.finish();
    }

    /** Why the run must stop, if it must. */
    Optional<Stop> halt() {
        if (halt == null && cancelled()) {
            halt = Stop.INTERRUPTED;
        } else if (halt == null
                && timeout != null
                && Duration.ofNanos(System.nanoTime() - start).compareTo(timeout) >= 0) {
            halt = Stop.TIMEOUT;
        }
        return Optional.ofNullable(halt);
    }

    /**
     * Does work that no result can do without, on another thread.
     *
     * @throws CancellationException if the run must stop first
     */
    public <T> T require(String doing, Supplier<T> work) {
        return require(doing, work, signOfLife());
    }

    /** As {@link #require(String, Supplier)}, for a caller that reports the progress itself while it waits. */
    public <T> T require(String doing, Supplier<T> work, Consumer<String> waiting) {
        return attempt(doing, work, waiting)
                .orElseThrow(() -> new CancellationException(
                        (halt == Stop.TIMEOUT ? "the time ran out" : "the run was interrupted")
                                + " before there was any result"));
    }

    /** Does work on another thread, and gives it up if the run must stop. */
    public <T> Optional<T> attempt(String doing, Supplier<T> work) {
        return attempt(doing, work, signOfLife());
    }

    /**
     * Tells the monitor, but not the result, what a long set-up is doing. Work that has only just begun is not what took
     * the time.
     */
    private Consumer<String> signOfLife() {
        double earliest = (System.nanoTime() - start) / 1e9 + PATIENCE_SECONDS / 2;
        return doing -> {
            double seconds = (System.nanoTime() - start) / 1e9;
            if (seconds >= earliest) {
                monitor.sign(doing, seconds);
            }
        };
    }

    private <T> Optional<T> attempt(String doing, Supplier<T> work, Consumer<String> waiting) {
        long begun = System.nanoTime();
        FutureTask<T> task = new FutureTask<>(work::get);
        Errand errand = new Errand(task);
        try {
            if (halt().isEmpty()) {
                errand.start();
            }
            while (halt().isEmpty()) {
                Optional<T> value = poll(task);
                if (value.isPresent()) {
                    return value;
                }
                waiting.accept(errand.stage().orElse(doing));
            }
            return Optional.empty();
        } finally {
            task.cancel(true);
            LOG.debug("{} took {} ms", doing, (System.nanoTime() - begun) / 1_000_000);
        }
    }

    /** Waits a moment for a value, and throws what its work threw. */
    <T> Optional<T> poll(Future<T> future) {
        try {
            return Optional.of(future.get(POLL_MILLIS, TimeUnit.MILLISECONDS));
        } catch (TimeoutException notYet) {
            return Optional.empty();
        } catch (InterruptedException cancellation) {
            interrupted = true;
            return Optional.empty();
        } catch (ExecutionException failed) {
            if (failed.getCause() instanceof Error error) {
                throw error;
            }
            throw failed.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(failed);
        }
    }

    static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "unravel-worker");
        thread.setDaemon(true);
        return thread;
    }

    /** Gives the thread its interrupt back, which was held so that the last save could go through. */
    @Override
    public void close() {
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private boolean cancelled() {
        interrupted |= Thread.interrupted();
        return interrupted || monitor.isCancelled();
    }
}
