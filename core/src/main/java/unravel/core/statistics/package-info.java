/** Mergeable statistics, the series that they measure, and random streams. */
@NullMarked
package unravel.core.statistics;

import org.jspecify.annotations.NullMarked;
