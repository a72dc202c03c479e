package unravel.cli;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.AppenderBase;
import ch.qos.logback.core.spi.ContextAwareBase;
import java.util.Locale;
import org.slf4j.LoggerFactory;

/** Sends the log to standard error, from the level in {@code UNRAVEL_LOG}. Logback starts sooner by code than by XML. */
public final class Logging extends ContextAwareBase implements Configurator {
    @Override
    public ExecutionStatus configure(LoggerContext loggers) {
        Lines lines = new Lines();
        lines.setContext(loggers);
        lines.start();
        Logger root = loggers.getLogger(Logger.ROOT_LOGGER_NAME);
        root.setLevel(Level.toLevel(System.getenv("UNRAVEL_LOG"), Level.WARN));
        root.addAppender(lines);
        return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    }

    /** Shows the debug lines too. */
    static void verbose() {
        if (LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME) instanceof Logger root) {
            root.setLevel(Level.DEBUG);
        }
    }

    private static final class Lines extends AppenderBase<ILoggingEvent> {
        @Override
        protected void append(ILoggingEvent event) {
            Level level = event.getLevel();
            String line =
                    (level.equals(Level.WARN) ? "warning" : level.toString().toLowerCase(Locale.ROOT)) + ": "
                            + event.getFormattedMessage();
            if (event.getThrowableProxy() != null && !level.isGreaterOrEqual(Level.INFO)) {
                line += "\n" + ThrowableProxyUtil.asString(event.getThrowableProxy());
            }
            Main.TERMINAL.note(line);
        }
    }
}
