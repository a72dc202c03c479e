/** The Kossakowski matrix: the channels of a model with their overlaps removed. */
@NullMarked
package unravel.positivity.channels;

import org.jspecify.annotations.NullMarked;
