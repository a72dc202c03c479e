/** Many state vectors side by side, laid out so that the JIT compiler vectorises loops across them, and their algebra. */
@NullMarked
package unravel.core.linalg;

import org.jspecify.annotations.NullMarked;
