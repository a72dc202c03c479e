package unravel.core.run;

/**
 * The first {@code count} trajectories of a block.
 *
 * @param whole whether that is all of them
 */
record Block(long index, long count, boolean whole) {}
