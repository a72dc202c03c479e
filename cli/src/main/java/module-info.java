/** The command line: commands, terminal output and reports. */
module unravel.cli {
    requires unravel.core;
    requires unravel.positivity;
}
