/** Follows a few paths deliberately, to find what a sample is too small to show. */
@NullMarked
package unravel.core.process.rare;

import org.jspecify.annotations.NullMarked;
