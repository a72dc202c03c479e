/** Rotating frames and changes of basis, in which an equation is the same but takes less work. */
@NullMarked
package unravel.core.frame;

import org.jspecify.annotations.NullMarked;
