/** Seeded searches and certificates above two levels, where no closed form decides. */
@NullMarked
package unravel.positivity.search;

import org.jspecify.annotations.NullMarked;
