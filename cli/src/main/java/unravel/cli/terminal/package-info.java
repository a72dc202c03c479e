/** What the user sees: the two streams, tables, CSV, JSON and the progress bar. All of it is the same in every locale. */
@NullMarked
package unravel.cli.terminal;

import org.jspecify.annotations.NullMarked;
