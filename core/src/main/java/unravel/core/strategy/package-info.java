/** Finds the installed strategies, and turns one of them into a method for a model. */
@NullMarked
package unravel.core.strategy;

import org.jspecify.annotations.NullMarked;
