/** Independent trajectories, with or without weights: waiting-time jumps on batches of states. */
@NullMarked
package unravel.core.engine.trajectory;

import org.jspecify.annotations.NullMarked;
