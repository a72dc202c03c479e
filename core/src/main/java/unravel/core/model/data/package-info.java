/** The data files that a model names, as people save them: tables in text, and NumPy and Matrix Market arrays. */
@NullMarked
package unravel.core.model.data;

import org.jspecify.annotations.NullMarked;
