/** Reverse jumps in an ensemble whose states move. */
@NullMarked
package unravel.core.engine.reverse;

import org.jspecify.annotations.NullMarked;
