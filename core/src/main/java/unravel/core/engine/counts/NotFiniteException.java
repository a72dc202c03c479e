package unravel.core.engine.counts;

/** The unraveling has no finite ensemble. The message says why. */
public final class NotFiniteException extends RuntimeException {
    private static final long serialVersionUID = 1;

    NotFiniteException(String reason) {
        super(reason, null, false, false);
    }
}
