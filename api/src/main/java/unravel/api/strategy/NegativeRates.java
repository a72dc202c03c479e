package unravel.api.strategy;

/** What the engine does when a jump rate is negative. */
public enum NegativeRates {
    /** Stop, and name the time, the state and the rate. */
    FAIL,
    /** Members in the target jump back to the source. Members are then correlated. */
    REVERSE,
    /** Jump at the rate |λ| and flip the sign of a weight, which grows between jumps. */
    WEIGHT
}
