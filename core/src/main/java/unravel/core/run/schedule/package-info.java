/** Settles how many blocks a run has, computes them on many threads, and adds them in order until it must stop. */
@NullMarked
package unravel.core.run.schedule;

import org.jspecify.annotations.NullMarked;
