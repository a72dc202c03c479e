/** The innermost loops, in plain Java and with the Vector API. */
@NullMarked
package unravel.numerics.kernel;

import org.jspecify.annotations.NullMarked;
