/** A run whose driver adds, saves and stops as a local one does, and whose blocks are Spark tasks. */
@NullMarked
package unravel.spark;

import org.jspecify.annotations.NullMarked;
