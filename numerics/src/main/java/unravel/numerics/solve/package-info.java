/** Solves (z − 𝓛)X = Y for a generator 𝓛. Steady states, cumulants and spectra all come to that. */
@NullMarked
package unravel.numerics.solve;

import org.jspecify.annotations.NullMarked;
