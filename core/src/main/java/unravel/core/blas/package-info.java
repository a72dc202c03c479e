/** The binding to OpenBLAS. It lives here so that only those who run an engine depend on the native libraries. */
@NullMarked
package unravel.core.blas;

import org.jspecify.annotations.NullMarked;
