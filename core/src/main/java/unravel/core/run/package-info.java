/** A run from its settings to its result: the check, the method, the blocks in order, and the reasons to stop. */
@NullMarked
package unravel.core.run;

import org.jspecify.annotations.NullMarked;
