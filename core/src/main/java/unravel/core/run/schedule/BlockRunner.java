package unravel.core.run.schedule;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import unravel.core.engine.Engine;
import unravel.core.engine.Meter;
import unravel.core.statistics.Tally;
import unravel.core.strategy.Prepared;

/** Where blocks are computed. Every worker thread calls it. */
@FunctionalInterface
public interface BlockRunner {
    /** Hands over the tally of each block in turn, and throws at the first block that fails. */
    void run(List<Engine.Block> blocks, Meter meter, Consumer<Tally> done) throws InterruptedException;

    /** How many blocks to give to one call. */
    default int batch() {
        return 1;
    }

    static BlockRunner local(Prepared prepared, Engine engine) {
        return (blocks, meter, done) -> {
            Map<Long, List<Engine.Block>> groups = blocks.stream()
                    .collect(Collectors.groupingBy(
                            block -> block.index() / engine.group(), TreeMap::new, Collectors.toList()));
            for (List<Engine.Block> group : groups.values()) {
                prepared.guard(() -> engine.run(group, meter)).forEach(done);
            }
        };
    }
}
