/** The operators, kets and bras of expressions: sums of small matrices that reach the full space only at the end. */
@NullMarked
package unravel.core.model.operator;

import org.jspecify.annotations.NullMarked;
