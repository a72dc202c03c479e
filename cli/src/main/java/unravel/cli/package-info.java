/** The program {@code unravel}: it parses the command line, runs one command and turns its end into an exit status. */
@NullMarked
package unravel.cli;

import org.jspecify.annotations.NullMarked;
