/** The debug log, which every layer may write to. */
@NullMarked
package unravel.core.log;

import org.jspecify.annotations.NullMarked;
