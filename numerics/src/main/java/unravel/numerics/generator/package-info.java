/** The right-hand side of a master equation, applied to kets or to operators. */
@NullMarked
package unravel.numerics.generator;

import org.jspecify.annotations.NullMarked;
