/**
 * Files as people save them: text in any common encoding, YAML, tables, NumPy and Matrix Market arrays. Everything read
 * keeps its place, so that a message can point at it.
 */
@NullMarked
package unravel.core.model.source;

import org.jspecify.annotations.NullMarked;
