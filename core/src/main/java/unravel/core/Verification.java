package unravel.core;

import java.util.Map;

/** Whether a strategy's drift and jumps add up to the master equation, on random states. */
public interface Verification {
    /** Whether some model was checked, and none has an error above rounding. */
    boolean passed();

    /** The largest error, relative to the size of the master equation's terms. */
    double worstError();

    /** The error on each model that was checked, by its name. */
    Map<String, Double> checked();

    /** The strategy's reason for each model that it refused. */
    Map<String, String> skipped();

    /** The verdict in a sentence. */
    String summary();
}
