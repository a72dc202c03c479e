package unravel.core.run;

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
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import unravel.api.message.Message;
import unravel.api.message.Wording;
import unravel.core.Monitor;
import unravel.core.Progress;
import unravel.core.Result;
import unravel.core.Stop;
import unravel.core.Unravel;
import unravel.core.result.Draft;

/** The calling thread's side of a run: what it tells the monitor, and whether the run must stop. */
final class Watch implements AutoCloseable {
    private static final long POLL_MILLIS = 20;

    private final Monitor monitor;
    private final long start = System.nanoTime();
    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Set<String> caveats = new LinkedHashSet<>();
    private @Nullable Duration timeout;
    private @Nullable Stop halt;
    private boolean interrupted;

    Watch(Monitor monitor) {
        this.monitor = monitor;
    }

    /** Counted from the making of this watch. */
    void stopAfter(Optional<Duration> limit) {
        timeout = limit.orElse(null);
    }

    /** The words of the front end that watches. */
    Wording wording() {
        return monitor instanceof Wording own ? own : Wording.LIBRARY;
    }

    void note(Message message) {
        note(message.in(wording()));
    }

    void warn(Message message) {
        warn(message.in(wording()));
    }

    void note(String line) {
        if (!line.isEmpty() && notes.add(line)) {
            monitor.note(line);
        }
    }

    void warn(String line) {
        if (warnings.add(line)) {
            monitor.warning(line);
        }
    }

    /** A warning that stays with the trajectories when they are merged. */
    void caveat(String line) {
        caveats.add(line);
        warn(line);
    }

    List<String> caveats() {
        return List.copyOf(caveats);
    }

    void progress(Progress progress) {
        monitor.progress(progress);
    }

    /** Finishes a draft with the lines so far, and with further warnings that the monitor is not to hear yet. */
    Result finish(Draft draft, List<String> unheard) {
        draft.version = Unravel.version();
        draft.notes = List.copyOf(notes);
        draft.warnings =
                Stream.concat(warnings.stream(), unheard.stream()).distinct().toList();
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
    <T> T require(Supplier<T> work) {
        return attempt(work)
                .orElseThrow(() -> new CancellationException(
                        (halt == Stop.TIMEOUT ? "the time ran out" : "the run was interrupted")
                                + " before there was any result"));
    }

    /** Does work on another thread, and gives it up if the run must stop. */
    <T> Optional<T> attempt(Supplier<T> work) {
        FutureTask<T> task = new FutureTask<>(work::get);
        try {
            if (halt().isEmpty()) {
                daemon(task).start();
            }
            while (halt().isEmpty()) {
                Optional<T> value = poll(task);
                if (value.isPresent()) {
                    return value;
                }
            }
            return Optional.empty();
        } finally {
            task.cancel(true);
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
