/**
 * A bath's spectrum S(ν), and its integrals: the Lamb shift, and the finite-time Γ(ω, t). The spectrum is expanded once
 * in piecewise polynomials, whose integrals are known in closed form.
 */
@NullMarked
package unravel.core.model.bath.spectrum;

import org.jspecify.annotations.NullMarked;
