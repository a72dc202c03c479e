package unravel.core;

import java.util.Locale;

/** Why a run ended. */
public enum Stop {
    /** It has all the trajectories that were asked for. A target error, if there was one, is not confirmed. */
    COMPLETED,
    TARGET_ERROR,
    TIMEOUT,
    /** It was cancelled, or this is the state that was saved before its process died. */
    INTERRUPTED;

    /** As JSON has it, such as {@code target-error}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
