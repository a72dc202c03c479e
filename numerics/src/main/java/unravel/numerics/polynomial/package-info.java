/** Polynomials that stand in for functions of one variable, and the cuts between which they can. */
@NullMarked
package unravel.numerics.polynomial;

import org.jspecify.annotations.NullMarked;
