package unravel.numerics;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/** How an engine gives up its work: when asked, or when its thread is interrupted. */
public final class Cancellation {
    private Cancellation() {}

    public static void check(BooleanSupplier cancelled) {
        if (cancelled.getAsBoolean() || Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        }
    }
}
