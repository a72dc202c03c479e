/** The product of one matrix with a block of states, in loops that the JIT compiler vectorises or on OpenBLAS. It knows arrays and nothing of time. */
@NullMarked
package unravel.core.linalg.kernel;

import org.jspecify.annotations.NullMarked;
