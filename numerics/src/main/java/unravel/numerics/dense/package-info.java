/** Matrices with every entry stored: products, eigenproblems and spans. */
@NullMarked
package unravel.numerics.dense;

import org.jspecify.annotations.NullMarked;
