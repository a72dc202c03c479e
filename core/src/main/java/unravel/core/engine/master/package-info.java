/** Integrates the master equation itself, for the density matrix. */
@NullMarked
package unravel.core.engine.master;

import org.jspecify.annotations.NullMarked;
