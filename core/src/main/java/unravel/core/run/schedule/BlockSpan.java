package unravel.core.run.schedule;

/**
 * The first {@code count} trajectories of a block.
 *
 * @param whole whether that is all of them
 */
public record BlockSpan(long index, long count, boolean whole) {}
