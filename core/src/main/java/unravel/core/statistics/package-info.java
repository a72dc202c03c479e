/** What every engine shares: blocks of trajectories, their mergeable statistics and their random streams. */
@NullMarked
package unravel.core.statistics;

import org.jspecify.annotations.NullMarked;
