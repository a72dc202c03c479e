package unravel.core.run;

import java.util.ArrayList;
import java.util.List;
import unravel.core.Settings;
import unravel.core.statistics.Sampler;

/** The blocks of one shard, in order, that hold trajectories below a limit. An ensemble with reverse jumps is never cut. */
final class Blocks {
    private final Sampler sampler;
    private final Settings.Shard shard;
    private final long limit;
    private long next;

    Blocks(Sampler sampler, Settings.Shard shard, long from, long limit) {
        this.sampler = sampler;
        this.shard = shard;
        this.limit = limit;
        this.next = from;
    }

    /** The next blocks: fewer than {@code most} only at the end. */
    List<Block> take(int most) {
        List<Block> blocks = new ArrayList<>();
        // One block at a time, because those of a finite ensemble grow so fast that a stride could overflow.
        for (; blocks.size() < most && sampler.firstIndex(next) < limit; next++) {
            if (next % shard.count() == shard.index()) {
                long first = sampler.firstIndex(next);
                long end = sampler.firstIndex(next + 1);
                boolean whole = end <= limit || sampler.kind() == Sampler.Kind.REVERSE;
                blocks.add(new Block(next, (whole ? end : limit) - first, whole));
            }
        }
        return blocks;
    }
}
