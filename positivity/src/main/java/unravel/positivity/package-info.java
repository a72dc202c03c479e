/**
 * What kind of dynamics a model has, and whether it can be unraveled with rates that are never negative. Start at
 * {@link unravel.positivity.Positivity}.
 */
@NullMarked
package unravel.positivity;

import org.jspecify.annotations.NullMarked;
