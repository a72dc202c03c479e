/** Offers the check before a run to whatever runs models. */
@NullMarked
package unravel.positivity.service;

import org.jspecify.annotations.NullMarked;
