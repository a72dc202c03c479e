package unravel.api.message;

import java.util.Locale;

/** The inputs of a run. */
public enum Setting implements Term {
    STRATEGY,
    OPTION,
    NEGATIVE_RATES,
    RANK,
    TRAJECTORIES,
    SEED,
    THREADS,
    EXACT,
    NO_CHECK,
    KEEP,
    KEPT_KETS,
    TARGET_ERROR,
    TIMEOUT,
    SHARD,
    OUTPUT,
    RESUME,
    OVERWRITE,
    PARTIAL,
    STATES,
    TOLERANCE,
    MAX_STEP,
    CLUSTER,
    /** An override of a name that the model file defines. */
    DEFINITION,
    PLUGINS;

    public static final Assigned AUTO = STRATEGY.is("auto");
    public static final Assigned WEIGHTS = NEGATIVE_RATES.is("weight");
    public static final Assigned INFINITE = TRAJECTORIES.is("inf");

    /** This setting with a value. */
    public Assigned is(Object value) {
        return new Assigned(
                this, value instanceof Enum<?> constant ? constant.name().toLowerCase(Locale.ROOT) : value.toString());
    }
}
