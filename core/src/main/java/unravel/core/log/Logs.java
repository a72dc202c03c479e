package unravel.core.log;

import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.helpers.NOPLogger;
import org.slf4j.spi.SLF4JServiceProvider;

/** SLF4J complains on standard error when it is first used without a provider, and the library must print nothing. */
public final class Logs {
    private static final boolean HEARD = hasProvider();

    private Logs() {}

    /** A logger for lines that a program without a provider does not miss. */
    public static Logger of(Class<?> source) {
        return HEARD ? LoggerFactory.getLogger(source) : NOPLogger.NOP_LOGGER;
    }

    private static boolean hasProvider() {
        try {
            return System.getProperty("slf4j.provider") != null
                    || ServiceLoader.load(SLF4JServiceProvider.class, LoggerFactory.class.getClassLoader()).stream()
                            .findAny()
                            .isPresent();
        } catch (ServiceConfigurationError | LinkageError olderOrBroken) {
            return true;
        }
    }
}
