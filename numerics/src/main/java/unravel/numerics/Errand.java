package unravel.numerics;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A thread whose work is thrown away once it is interrupted. Long loops call {@link #check}, so that such work ends. On
 * any other thread they go on, since its caller may still want the result.
 */
public final class Errand extends Thread {
    private volatile @Nullable String stage;

    public Errand(Runnable work) {
        super(work, "unravel-errand");
        setDaemon(true);
    }

    /** Throws a {@link CancellationException} on an errand that was given up. It costs about a nanosecond. */
    public static void check() {
        if (Thread.currentThread() instanceof Errand errand && errand.isInterrupted() && !initialisesAClass()) {
            throw new CancellationException();
        }
    }

    /** Does a part of the work that has a name of its own, such as "deriving the equation". */
    public static <T> T doing(String what, Supplier<T> work) {
        if (!(Thread.currentThread() instanceof Errand errand)) {
            return work.get();
        }
        String outer = errand.stage;
        errand.stage = what;
        try {
            return work.get();
        } finally {
            errand.stage = outer;
        }
    }

    /** The innermost part of the work that has a name. */
    public Optional<String> stage() {
        return Optional.ofNullable(stage);
    }

    /** A class whose initialiser throws is lost to the whole process. */
    private static boolean initialisesAClass() {
        return StackWalker.getInstance()
                .walk(frames -> frames.anyMatch(frame -> frame.getMethodName().equals("<clinit>")));
    }
}
