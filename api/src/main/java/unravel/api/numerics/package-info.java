/** Numerical methods that Unravel's own modules share. Not part of the public interface. */
@NullMarked
package unravel.api.numerics;

import org.jspecify.annotations.NullMarked;
