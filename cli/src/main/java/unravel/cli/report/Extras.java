package unravel.cli.report;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import unravel.numerics.Errand;

/** Computes what a report can do without, side by side and by one deadline. What is late or fails is left out. */
final class Extras implements AutoCloseable {
    private final Duration allowed;
    private final long deadline;
    private final Consumer<String> notes;
    private final List<FutureTask<?>> tasks = new ArrayList<>();

    Extras(Duration allowed, Consumer<String> notes) {
        this.allowed = allowed;
        this.deadline = System.nanoTime() + allowed.toNanos();
        this.notes = notes;
    }

    Duration allowed() {
        return allowed;
    }

    /** Starts the work, and returns the way to wait for it. {@code what} is the plural subject of a note. */
    <T> Supplier<Optional<T>> start(String what, Supplier<T> work) {
        FutureTask<T> task = new FutureTask<>(work::get);
        tasks.add(task);
        new Errand(task).start();
        return () -> {
            try {
                return Optional.of(task.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS));
            } catch (ExecutionException e) {
                Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
                notes.accept(what + " are left out: " + Objects.requireNonNullElse(cause.getMessage(), cause));
            } catch (TimeoutException e) {
                notes.accept(what + " took too long, and are left out. “unravel report” waits a minute for them.");
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            return Optional.empty();
        };
    }

    @Override
    public void close() {
        tasks.forEach(task -> task.cancel(true));
    }
}
