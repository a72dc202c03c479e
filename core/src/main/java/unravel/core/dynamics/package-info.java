/** The jump process that an unraveling defines on a model, for one state at a time: its drift, its jumps, its refusals. */
@NullMarked
package unravel.core.dynamics;

import org.jspecify.annotations.NullMarked;
