/** The states of a phase-covariant qubit from which a positive unraveling can go on, traced back from the last time. */
@NullMarked
package unravel.positivity.viability;

import org.jspecify.annotations.NullMarked;
