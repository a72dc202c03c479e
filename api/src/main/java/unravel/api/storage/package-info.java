/** How a {@link unravel.api.Matrix} keeps its entries: sparse, dense, diagonal, or as a sum of local factors. The form follows from the matrix, and no result depends on it beyond rounding. */
@NullMarked
package unravel.api.storage;

import org.jspecify.annotations.NullMarked;
