package unravel.core.statistics;

import java.util.List;
import java.util.function.BooleanSupplier;
import unravel.api.CannotUnravelException;

/**
 * An engine that is ready to run. Trajectories are numbered from 0 and fall into fixed blocks. A block's result depends
 * on the model, the method, the seed and its number alone, so any thread or machine may compute it. Thread-safe.
 */
public interface Sampler {
    /** The kind of engine. */
    enum Kind {
        /** Independent trajectories, weighted or not. */
        INDEPENDENT,
        /** Occupation counts of a finite ensemble. Blocks grow geometrically, and all cost the same. */
        FINITE,
        /** Reverse jumps. A block is one whole ensemble, and is one sample for the error bars. */
        REVERSE
    }

    Kind kind();

    /** The number of the block's first trajectory. It rises strictly with the block, from 0. */
    long firstIndex(long block);

    /**
     * Runs the first {@code count} trajectories of a block; for {@link Kind#REVERSE}, all of them.
     *
     * @throws java.util.concurrent.CancellationException soon after {@code cancelled} turns true
     * @throws CannotUnravelException at a negative rate that the policy cannot handle
     */
    Tally run(long block, long count, BooleanSupplier cancelled);

    /** The names of a finite ensemble's states, in the order of {@link Tally#occupations}; otherwise empty. */
    default List<String> members() {
        return List.of();
    }
}
