package unravel.core;

/**
 * Runs blocks of trajectories on other machines. It only carries bytes: each request goes to an {@link Unravel#worker} of
 * the same release, model and plugins, and its reply comes back. A reply depends on its request alone, so a request that
 * was lost may be sent again.
 */
@FunctionalInterface
public interface Cluster {
    /** Waits for the reply. Many threads call it at once, and they are interrupted when the run stops. */
    byte[] execute(byte[] request) throws InterruptedException;
}
