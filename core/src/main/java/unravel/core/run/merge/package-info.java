/** Joins saved shards and independent runs. */
@NullMarked
package unravel.core.run.merge;

import org.jspecify.annotations.NullMarked;
