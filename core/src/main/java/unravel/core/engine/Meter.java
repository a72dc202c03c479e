package unravel.core.engine;

import java.util.function.BooleanSupplier;
import unravel.numerics.Cancellation;

/**
 * What a piece of work and its caller tell each other: whether to stop, how far it has come, and what it has cost. The
 * cost is counted and not timed, so that a choice made by it can be repeated. As a supplier it says whether to stop.
 */
public final class Meter implements BooleanSupplier {
    private final BooleanSupplier cancelled;
    private final int threads;
    private final double budget;
    private double spent;
    private volatile double progress;

    private Meter(BooleanSupplier cancelled, int threads, double budget) {
        this.cancelled = cancelled;
        this.threads = threads;
        this.budget = budget;
    }

    /** For work on one thread that only an interrupt stops. */
    public static Meter unlimited() {
        return until(() -> false);
    }

    public static Meter until(BooleanSupplier cancelled) {
        return new Meter(cancelled, 1, Double.POSITIVE_INFINITY);
    }

    /** A new meter that cancels the work once it has spent this much. */
    public Meter withBudget(double most) {
        return new Meter(cancelled, threads, most);
    }

    /** A new meter for work that has this many threads to itself. */
    public Meter withThreads(int count) {
        return new Meter(cancelled, count, budget);
    }

    public int threads() {
        return threads;
    }

    /**
     * Gives the caller a chance to stop the work.
     *
     * @throws java.util.concurrent.CancellationException if the work must stop, or this thread is interrupted
     */
    public void check() {
        Cancellation.check(this);
    }

    /** Counts work in the engine's own unit, and then {@linkplain #check checks}. For the thread that got this meter. */
    public void spend(double work) {
        spent += work;
        check();
    }

    public double spent() {
        return spent;
    }

    /** Reports the share, from 0 to 1, of the work that is done. */
    public void progress(double fraction) {
        progress = fraction;
    }

    public double progress() {
        return progress;
    }

    @Override
    public boolean getAsBoolean() {
        return spent > budget || cancelled.getAsBoolean();
    }
}
