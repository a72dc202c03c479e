package unravel.core.run;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import unravel.core.statistics.Sampler;
import unravel.core.statistics.Tally;
import unravel.core.strategy.Provider;

/** Where blocks are computed. Every worker thread calls it. */
@FunctionalInterface
interface BlockRunner {
    /** Hands over the tally of each block in turn, and throws at the first block that fails. */
    void run(List<Block> blocks, BooleanSupplier cancelled, Consumer<Tally> done) throws InterruptedException;

    /** How many blocks to give to one call. */
    default int batch() {
        return 1;
    }

    static BlockRunner local(Provider provider, Sampler sampler) {
        return (blocks, cancelled, done) -> blocks.forEach(
                block -> done.accept(provider.guard(() -> sampler.run(block.index(), block.count(), cancelled))));
    }
}
