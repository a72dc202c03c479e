/** Results in memory, and their JSON, CSV and NumPy forms. */
@NullMarked
package unravel.core.store.format;

import org.jspecify.annotations.NullMarked;
