package unravel.cli.study;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import unravel.api.CannotUnravelException;
import unravel.api.InvalidInputException;
import unravel.cli.terminal.FlagWording;
import unravel.core.Monitor;
import unravel.core.Result;
import unravel.core.Stop;
import unravel.core.run.schedule.Vigil;

/**
 * One run of a study, whose failure is a result like any other.
 *
 * @param message why there is no result, or an empty string
 * @param seconds the wall time, with the set-up
 */
public record Attempt(Status status, Optional<Result> result, String message, double seconds) {
    public enum Status {
        OK,
        /** The strategy cannot unravel the model. */
        REFUSED,
        /** The model or an option is not valid. */
        INVALID,
        /** The program or a plugin has a fault, or memory ran out. */
        FAILED,
        /** Too few trajectories were finished in the time allowed. */
        TIMEOUT,
        /** The study was interrupted first. */
        SKIPPED
    }

    static final Attempt SKIPPED = without(Status.SKIPPED, "interrupted", 0);

    /** Of all that the run says, only the lines on a long set-up are passed on, to {@code signs}. */
    static Attempt of(BooleanSupplier cancelled, Consumer<String> signs, Function<Monitor, Result> run) {
        long start = System.nanoTime();
        return guarded(cancelled, signs, failure -> failure, monitor -> {
            Result result = run.apply(monitor);
            if (result.stop() == Stop.INTERRUPTED) {
                return SKIPPED;
            }
            return result.stop() == Stop.TIMEOUT && result.trajectories().orElse(0) < 2
                    ? timeout(start)
                    : new Attempt(Status.OK, Optional.of(result), "", since(start));
        });
    }

    /** The same for any work. {@code failed} makes its answer from an attempt that has no result. */
    static <T> T guarded(
            BooleanSupplier cancelled, Consumer<String> signs, Function<Attempt, T> failed, Function<Monitor, T> work) {
        long start = System.nanoTime();
        try {
            return cancelled.getAsBoolean()
                    ? failed.apply(SKIPPED)
                    : work.apply(new Vigil(new Quiet(cancelled), signs));
        } catch (CancellationException e) {
            return failed.apply(cancelled.getAsBoolean() ? SKIPPED : timeout(start));
        } catch (CannotUnravelException e) {
            return failed.apply(without(Status.REFUSED, FlagWording.of(e), since(start)));
        } catch (InvalidInputException e) {
            return failed.apply(without(Status.INVALID, FlagWording.of(e), since(start)));
        } catch (RuntimeException | LinkageError | AssertionError | VirtualMachineError e) {
            return failed.apply(without(Status.FAILED, e.toString(), since(start)));
        }
    }

    static Attempt without(Status status, @Nullable String message, double seconds) {
        return new Attempt(status, Optional.empty(), String.valueOf(message), seconds);
    }

    static double since(long start) {
        return 1e-9 * (double) (System.nanoTime() - start);
    }

    private static Attempt timeout(long start) {
        return without(Status.TIMEOUT, "no result in the time allowed. Give a longer --timeout", since(start));
    }

    private record Quiet(BooleanSupplier cancelled) implements Monitor, FlagWording {
        @Override
        public void warning(String line) {}

        @Override
        public boolean isCancelled() {
            return cancelled.getAsBoolean();
        }
    }
}
