package unravel.core.run.schedule;

import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.core.Stop;
import unravel.core.engine.Engine;
import unravel.core.statistics.Tally;
import unravel.core.store.Identity;
import unravel.core.store.Part;
import unravel.core.store.Release;
import unravel.core.store.RunState;

/** The sum of a run's blocks so far. Each trajectory is in it once, however often the run was resumed or extended. */
public final class Ledger {
    private final Identity identity;
    private final RunPlan plan;
    private final double earlierSeconds;
    private final Tally whole;
    private Tally rest;
    private long nextBlock;

    public Ledger(Identity identity, RunPlan plan, Tally empty, @Nullable RunState saved) {
        this.identity = identity;
        this.plan = plan;
        earlierSeconds = saved == null ? 0 : saved.seconds();
        whole = saved == null ? empty : saved.whole();
        rest = saved == null ? empty.blank() : saved.rest();
        nextBlock = saved == null ? 0 : saved.parts().get(0).nextBlock();
    }

    /** Adds the next block. It replaces any start of it that an earlier, shorter run had. */
    void add(Engine.Block block, Tally tally, Engine engine) {
        if (engine.firstIndex(block.index()) + block.count() == engine.firstIndex(block.index() + 1)) {
            whole.merge(tally);
            nextBlock = block.index() + 1;
            rest = rest.trajectories == 0 ? rest : rest.blank();
        } else {
            rest = tally;
            nextBlock = block.index();
        }
    }

    long nextBlock() {
        return nextBlock;
    }

    long trajectories() {
        return whole.trajectories + rest.trajectories;
    }

    /** The trajectories of the next block that are counted already. */
    long started() {
        return rest.trajectories;
    }

    /** To read at once: it may change with the next block. */
    public Tally total() {
        return rest.trajectories == 0 ? whole : whole.plus(rest);
    }

    /** To use at once: it may change with the next block. */
    public RunState state(Stop stop, double seconds, List<String> caveats) {
        Part part = new Part(plan.seed, plan.shard(), plan.trajectories(), nextBlock, trajectories(), stop);
        return new RunState(
                Release.VERSION,
                identity,
                plan.targetError(),
                List.of(part),
                caveats,
                earlierSeconds + seconds,
                whole,
                rest);
    }
}
