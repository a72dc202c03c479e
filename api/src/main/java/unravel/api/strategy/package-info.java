/** What a plugin implements, and the rate-operator algebra that turns its choice into a drift and jumps. */
@NullMarked
package unravel.api.strategy;

import org.jspecify.annotations.NullMarked;
