/**
 * Trajectories of rank R: each replica is an operator ρ = Σ wₖ|vₖ⟩⟨vₖ| of a few signed terms, in which the signs cancel.
 * It drifts, takes one {@code Kick} from the jump terms at a random time in each step, and is thinned back to R terms.
 * Each of these keeps the mean. {@code RankEngine} is the way in, and docs/rank.md derives the method.
 */
@NullMarked
package unravel.core.engine.rank;

import org.jspecify.annotations.NullMarked;
