package unravel.core.run.schedule;

import java.util.ArrayList;
import java.util.List;
import unravel.core.Settings;
import unravel.core.engine.Engine;

/** The blocks of one shard, in order, that hold trajectories below a limit.  An ensemble or a replica is never cut. */
final class Blocks {
    private final Engine engine;
    private final Settings.Shard shard;
    private final long limit;
    private long next;

    Blocks(Engine engine, Settings.Shard shard, long from, long limit) {
        this.engine = engine;
        this.shard = shard;
        this.limit = limit;
        this.next = from;
    }

    /** The most blocks that asking for one can give. */
    int group() {
        return engine.group();
    }

    /** The next blocks: fewer than {@code most} only at the end, and more only to finish a group of the engine's. */
    List<Engine.Block> take(int most) {
        List<Engine.Block> blocks = new ArrayList<>();
        // One block at a time, because those of a finite ensemble grow so fast that a stride could overflow.
        for (; (blocks.size() < most || next % engine.group() != 0) && engine.firstIndex(next) < limit; next++) {
            if (next % shard.count() == shard.index()) {
                long first = engine.firstIndex(next);
                long end = engine.firstIndex(next + 1);
                boolean whole = end <= limit || engine.estimator().wholeBlocks().isPresent();
                blocks.add(new Engine.Block(next, (whole ? end : limit) - first));
            }
        }
        return blocks;
    }
}
