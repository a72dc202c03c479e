/** A model's master equation with its cross terms as pairs, and what it was derived from. For Unravel's own modules. */
@NullMarked
package unravel.api.equation;

import org.jspecify.annotations.NullMarked;
