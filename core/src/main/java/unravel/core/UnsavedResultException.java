package unravel.core;

import java.io.IOException;
import java.io.UncheckedIOException;

/** A run ended, but could not be saved. Its folder holds the last good state, and this exception holds the result. */
public final class UnsavedResultException extends UncheckedIOException {
    private static final long serialVersionUID = 1;

    private final transient Result result;

    public UnsavedResultException(String message, IOException cause, Result result) {
        super(message, cause);
        this.result = result;
    }

    public Result result() {
        return result;
    }
}
