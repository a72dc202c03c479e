/** The built-in strategies. They use nothing that a plugin could not. */
@NullMarked
package unravel.strategies;

import org.jspecify.annotations.NullMarked;
