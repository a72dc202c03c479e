/** Results in memory, and their JSON, CSV and NumPy forms. */
@NullMarked
package unravel.core.result;

import org.jspecify.annotations.NullMarked;
