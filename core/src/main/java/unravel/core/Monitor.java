package unravel.core;

import org.slf4j.LoggerFactory;

/** Follows a run, and can stop it. Every method is called on the thread that started the run. */
public interface Monitor {
    /** Hears nothing. The result holds the notes and warnings all the same. */
    Monitor SILENT = new Monitor() {
        @Override
        public void warning(String line) {}
    };

    /** The check's findings, the choice of {@code auto}, a seed that was chosen, and the like. */
    default void note(String line) {}

    /** A reason to distrust the result. By default it is logged through SLF4J. */
    default void warning(String line) {
        LoggerFactory.getLogger(Unravel.class).warn(line);
    }

    /** Called when sampling starts, and then about ten times a second. */
    default void progress(Progress progress) {}

    /** Polled many times a second. Interrupting the thread cancels a run too. */
    default boolean isCancelled() {
        return false;
    }
}
