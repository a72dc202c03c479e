/** From baths to the terms of a master equation: Redfield's, the secular one, and the time-local one of second order. */
@NullMarked
package unravel.core.model.bath;

import org.jspecify.annotations.NullMarked;
