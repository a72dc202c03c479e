/** The library's entry point, {@link unravel.core.Unravel}, with the settings of a run and its result. */
@NullMarked
package unravel.core;

import org.jspecify.annotations.NullMarked;
