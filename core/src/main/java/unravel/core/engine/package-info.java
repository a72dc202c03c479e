/** What every engine offers: blocks of trajectories as tallies. The packages below this one hold the engines. */
@NullMarked
package unravel.core.engine;

import org.jspecify.annotations.NullMarked;
