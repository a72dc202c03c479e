/** Finds the times at which a margin is negative, within a bound on the work. */
@NullMarked
package unravel.positivity.scan;

import org.jspecify.annotations.NullMarked;
