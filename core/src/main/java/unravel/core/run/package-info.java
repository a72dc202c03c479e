/** A run from its settings to its result: the check, the method, the engine, and the reasons to distrust the numbers. */
@NullMarked
package unravel.core.run;

import org.jspecify.annotations.NullMarked;
