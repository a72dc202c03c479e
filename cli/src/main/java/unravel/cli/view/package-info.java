/** Each kind of result as a table, as CSV and as JSON. */
@NullMarked
package unravel.cli.view;

import org.jspecify.annotations.NullMarked;
