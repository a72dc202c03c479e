/** The binding to OpenBLAS, which the dense algebra of {@code unravel.api} finds as a service. */
@NullMarked
package unravel.core.linalg.blas;

import org.jspecify.annotations.NullMarked;
