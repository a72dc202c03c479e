/** Steady states, counting statistics, correlations and spectra. */
@NullMarked
package unravel.core.stationary;

import org.jspecify.annotations.NullMarked;
