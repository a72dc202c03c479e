/** JMH benchmarks: each fast path beside the plain one, and the limits of the machine. */
@NullMarked
package unravel.benchmarks;

import org.jspecify.annotations.NullMarked;
