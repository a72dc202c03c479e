/** The forms in which a square matrix keeps its entries, their algebra, and their product with a block of states. */
@NullMarked
package unravel.numerics.storage;

import org.jspecify.annotations.NullMarked;
