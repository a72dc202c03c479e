/** Expressions as they are written: the grammar, the tree that it gives, and the built-in words. */
@NullMarked
package unravel.core.model.syntax;

import org.jspecify.annotations.NullMarked;
