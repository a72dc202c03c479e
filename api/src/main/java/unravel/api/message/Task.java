package unravel.api.message;

/** The jobs that a message may send the user to. */
public enum Task implements Term {
    RUN,
    EXACT,
    LIST_STRATEGIES,
    VERIFY_STRATEGY
}
