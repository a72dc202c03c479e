/** The command line: commands, terminal output and reports. */
module unravel.cli {
    requires ch.qos.logback.classic;
    requires ch.qos.logback.core;
    requires com.fasterxml.jackson.core;
    requires com.google.common;
    requires de.siegmar.fastcsv;
    requires info.picocli;
    requires org.slf4j;
    requires unravel.core;
    requires unravel.numerics;
    requires unravel.positivity;

    provides ch.qos.logback.classic.spi.Configurator with
            unravel.cli.Logging;
}
