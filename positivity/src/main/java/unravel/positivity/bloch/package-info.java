/** A qubit in the Bloch ball: its generator, its map, its positivity domain and that domain's convex hull. */
@NullMarked
package unravel.positivity.bloch;

import org.jspecify.annotations.NullMarked;
