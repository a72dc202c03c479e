/** Services that answer questions about a model. Strategies and the engine ask for them by type. */
@NullMarked
package unravel.api.analysis;

import org.jspecify.annotations.NullMarked;
