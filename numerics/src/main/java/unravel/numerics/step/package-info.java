/** Steppers, for batches of states and for small systems. Each can be read at any time within its step. */
@NullMarked
package unravel.numerics.step;

import org.jspecify.annotations.NullMarked;
