package unravel.core.engine;

import java.util.List;
import java.util.Optional;
import unravel.api.message.Message;
import unravel.core.statistics.Tally;
import unravel.core.statistics.Trace;

/**
 * A way to compute tallies, ready for one {@link Job}. Trajectories are numbered from 0 and fall into fixed blocks. A
 * block's result depends on the job and its number alone, so any thread or machine may compute it. Thread-safe.
 */
public interface Engine {

    /** The first {@code count} trajectories of a block. */
    record Block(long index, long count) {}

    Estimator estimator();

    /** The number of the block's first trajectory. It rises strictly with the block, from 0. */
    long firstIndex(long block);

    /**
     * Runs the first {@code count} trajectories of a block. A long block reports its progress to the meter.
     *
     * @throws java.util.concurrent.CancellationException soon after the meter says to stop
     * @throws unravel.api.CannotUnravelException at a negative rate that the policy cannot handle
     */
    Tally run(long block, long count, Meter meter);

    /** Blocks whose numbers divided by this are equal run faster together, and only their rounding depends on that. */
    default int group() {
        return 1;
    }

    /** Runs blocks of one {@linkplain #group group}. */
    default List<Tally> run(List<Block> blocks, Meter meter) {
        return blocks.stream()
                .map(block -> run(block.index, block.count, meter))
                .toList();
    }

    /** The names of a finite ensemble's states, in the order of {@link Tally#occupations}; otherwise empty. */
    default List<String> members() {
        return List.of();
    }

    /** For a job that is {@linkplain Job#forRecords for records}: those of {@code count} trajectories, or none. */
    default List<Trace> traces(int count, boolean kets, Meter meter) {
        return List.of();
    }

    /** A reason to distrust this many trajectories that their tally cannot show. The first call may take a while. */
    default Optional<Message> caveat(long trajectories) {
        return Optional.empty();
    }
}
