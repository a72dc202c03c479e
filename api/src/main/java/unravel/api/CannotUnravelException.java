package unravel.api;

/** The model is valid, but this strategy cannot unravel it. The message says why, and what to try. */
public final class CannotUnravelException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public CannotUnravelException(String message) {
        super(message);
    }

    public CannotUnravelException(String message, Throwable cause) {
        super(message, cause);
    }
}
