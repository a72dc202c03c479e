/** Finite ensembles, whose members share a few states: occupation counts, and their rate equation. */
@NullMarked
package unravel.core.engine.counts;

import org.jspecify.annotations.NullMarked;
