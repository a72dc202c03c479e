/** Finds the strategies on the module path, on the class path and in folders of jars. */
@NullMarked
package unravel.core.strategy;

import org.jspecify.annotations.NullMarked;
