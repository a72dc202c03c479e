/** Picks the engine for an unraveling, and for {@code auto} the unraveling itself. */
@NullMarked
package unravel.core.engine;

import org.jspecify.annotations.NullMarked;
