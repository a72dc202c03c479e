/** Advances a batch of states between jumps. Each lane has its own time and its own adaptive step. */
@NullMarked
package unravel.core.integrate;

import org.jspecify.annotations.NullMarked;
