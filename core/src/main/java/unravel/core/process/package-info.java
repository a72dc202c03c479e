/** A strategy applied to a model: the drift, the jumps and the negative rates at any one state. */
@NullMarked
package unravel.core.process;

import org.jspecify.annotations.NullMarked;
