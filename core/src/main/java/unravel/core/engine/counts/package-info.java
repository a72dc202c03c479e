/** Ensembles in which many members share a state: occupation counts, their rate equation, and reverse jumps. */
@NullMarked
package unravel.core.engine.counts;

import org.jspecify.annotations.NullMarked;
