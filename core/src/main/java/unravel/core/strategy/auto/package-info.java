/** The strategy {@code auto}: it tries the installed strategies on a model, and chooses. */
@NullMarked
package unravel.core.strategy.auto;

import org.jspecify.annotations.NullMarked;
