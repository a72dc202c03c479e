/** States, operators and the {@link unravel.api.Model} made of them. Level 0 is the ground state, and ħ = 1. */
@NullMarked
package unravel.api;

import org.jspecify.annotations.NullMarked;
