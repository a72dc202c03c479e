package unravel.core;

/** How far a run has come. */
public interface Progress {
    /** The trajectories that are finished, with those of a run that was resumed. */
    long done();

    /** The trajectories that the run will have at its end. With a target error it is an estimate. */
    long total();

    /** The time since sampling started or was resumed. */
    double seconds();

    /** The share, from 0 to 1, of the work since then that is done: seconds·(1/fraction − 1) are left. */
    double fraction();
}
