/** Model files: from YAML text, and the data files that it names, to a {@link unravel.api.Model} and a run's defaults. */
@NullMarked
package unravel.core.model;

import org.jspecify.annotations.NullMarked;
