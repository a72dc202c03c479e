/**
 * What the user wrote: text in any common encoding, names, numbers and YAML. Everything read keeps its place, so that a
 * message can point at it.
 */
@NullMarked
package unravel.core.model.source;

import org.jspecify.annotations.NullMarked;
