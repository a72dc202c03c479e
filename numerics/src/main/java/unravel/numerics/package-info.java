/** What all the numerics share: the sizes that choose a code path, the cuts of a time span, and giving up. */
@NullMarked
package unravel.numerics;

import org.jspecify.annotations.NullMarked;
