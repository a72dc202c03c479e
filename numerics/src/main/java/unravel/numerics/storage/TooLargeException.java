package unravel.numerics.storage;

/** A matrix would not fit in the heap. The message is meant for the user. */
public final class TooLargeException extends RuntimeException {
    private static final long serialVersionUID = 1;

    TooLargeException(String message) {
        super(message);
    }
}
