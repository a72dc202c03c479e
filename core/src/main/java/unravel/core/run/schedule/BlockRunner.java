package unravel.core.run.schedule;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import unravel.core.engine.Engine;
import unravel.core.engine.Meter;
import unravel.core.statistics.Tally;
import unravel.core.strategy.Prepared;

/** Where blocks are computed. Every worker thread calls it. */
@FunctionalInterface
public interface BlockRunner {
    /** Hands over the tally of each block in turn, and throws at the first block that fails. */
    void run(List<BlockSpan> blocks, Meter meter, Consumer<Tally> done) throws InterruptedException;

    /** How many blocks to give to one call. */
    default int batch() {
        return 1;
    }

    static BlockRunner local(Prepared prepared, Engine engine) {
        return (blocks, meter, done) -> {
            Map<Long, List<Engine.Span>> groups = new TreeMap<>();
            blocks.forEach(block -> groups.computeIfAbsent(block.index() / engine.group(), key -> new ArrayList<>())
                    .add(new Engine.Span(block.index(), block.count())));
            groups.values()
                    .forEach(group ->
                            prepared.guard(() -> engine.run(group, meter)).forEach(done));
        };
    }
}
