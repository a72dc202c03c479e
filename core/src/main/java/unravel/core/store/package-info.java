/** The folder of a saved run: its results, the state from which it resumes or merges, and the copy of its model. */
@NullMarked
package unravel.core.store;

import org.jspecify.annotations.NullMarked;
