/** Integrates the master equation itself, for the density matrix. */
@NullMarked
package unravel.core.exact;

import org.jspecify.annotations.NullMarked;
