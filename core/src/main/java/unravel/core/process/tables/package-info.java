/** Lets trajectories step over the rows of a long table. */
@NullMarked
package unravel.core.process.tables;

import org.jspecify.annotations.NullMarked;
