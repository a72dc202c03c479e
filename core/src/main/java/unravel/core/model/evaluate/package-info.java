/** Gives an expression its value, once, among the names of one model, and hands that on in the types of the API. */
@NullMarked
package unravel.core.model.evaluate;

import org.jspecify.annotations.NullMarked;
