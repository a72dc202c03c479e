/**
 * Hermitian operators that are short sums of outer products: their sums, their eigenvectors, and unbiased draws from
 * their terms.
 */
@NullMarked
package unravel.numerics.lowrank;

import org.jspecify.annotations.NullMarked;
