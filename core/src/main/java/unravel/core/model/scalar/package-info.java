/** Numbers, and functions of time or frequency as trees that evaluate themselves and know where they are not smooth. */
@NullMarked
package unravel.core.model.scalar;

import org.jspecify.annotations.NullMarked;
