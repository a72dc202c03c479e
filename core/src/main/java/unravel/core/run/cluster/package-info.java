/** Both ends of the exchange of blocks with other machines. */
@NullMarked
package unravel.core.run.cluster;

import org.jspecify.annotations.NullMarked;
