/**
 * The expression language of model files. {@code Parser} makes an {@link unravel.core.expression.Expression}, and a
 * {@link unravel.core.expression.Scope} evaluates it once: constants to numbers, functions of time to {@code Formula}
 * trees, and operators to sums of small matrices that reach the full space only at the end.
 */
@NullMarked
package unravel.core.expression;

import org.jspecify.annotations.NullMarked;
