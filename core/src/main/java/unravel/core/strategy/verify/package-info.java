/** Tests a strategy against the master equation, without sampling. */
@NullMarked
package unravel.core.strategy.verify;

import org.jspecify.annotations.NullMarked;
