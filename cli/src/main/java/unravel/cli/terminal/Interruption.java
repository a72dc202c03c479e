package unravel.cli.terminal;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Ctrl-C or SIGTERM, as a command sees it. */
public final class Interruption {
    /** Work stops within moments. This is for saving a large result, and for a plugin that never returns. */
    private static final long PATIENCE_SECONDS = 10;

    private final CountDownLatch finished = new CountDownLatch(1);
    private volatile boolean requested;
    private volatile boolean watched;

    /** Promises to stop soon after {@link #requested} turns true and deliver what there is. The program waits for that. */
    public void watch() {
        watched = true;
    }

    /** Ends the promise of {@link #watch}: all is delivered, and a later signal may end the program at once. */
    public void release() {
        watched = false;
    }

    public boolean requested() {
        return requested;
    }

    public void request() {
        requested = true;
    }

    /** Says that the command has ended. */
    public void finish() {
        finished.countDown();
    }

    /** Waits for the command if it has a partial result to deliver. */
    public void await() throws InterruptedException {
        if (watched) {
            finished.await(PATIENCE_SECONDS, TimeUnit.SECONDS);
        }
    }
}
