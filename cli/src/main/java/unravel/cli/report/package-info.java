/**
 * Draws a saved folder as one page that works offline. The classes here gather and thin the data; the scripts among
 * this package's resources draw it in the browser.
 */
@NullMarked
package unravel.cli.report;

import org.jspecify.annotations.NullMarked;
