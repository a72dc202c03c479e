/** Studies that take many runs: every strategy on one model, and one strategy on a grid of parameters. */
@NullMarked
package unravel.cli.study;

import org.jspecify.annotations.NullMarked;
