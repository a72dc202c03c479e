package unravel.core.run;

import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.core.Stop;
import unravel.core.Unravel;
import unravel.core.statistics.Tally;
import unravel.core.store.Identity;
import unravel.core.store.Part;
import unravel.core.store.State;

/** The sum of a run's blocks so far. Each trajectory is in it once, however often the run was resumed or extended. */
final class Ledger {
    private final Identity identity;
    private final Plan plan;
    private final double earlierSeconds;
    private final Tally whole;
    private Tally rest;
    private long nextBlock;

    Ledger(Identity identity, Plan plan, Tally empty, @Nullable State saved) {
        this.identity = identity;
        this.plan = plan;
        earlierSeconds = saved == null ? 0 : saved.seconds();
        whole = saved == null ? empty : saved.whole();
        rest = saved == null ? State.emptyLike(empty) : saved.rest();
        nextBlock = saved == null ? 0 : saved.parts().get(0).nextBlock();
    }

    /** Adds the next block. It replaces any start of it that an earlier, shorter run had. */
    void add(Block block, Tally tally) {
        if (block.whole()) {
            whole.merge(tally);
            nextBlock = block.index() + 1;
            rest = rest.trajectories == 0 ? rest : State.emptyLike(rest);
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
    Tally total() {
        return rest.trajectories == 0 ? whole : State.sum(List.of(whole, rest));
    }

    /** To use at once: it may change with the next block. */
    State state(Stop stop, double seconds, List<String> caveats) {
        Part part = new Part(plan.seed, plan.shard(), plan.trajectories(), nextBlock, trajectories(), stop);
        return new State(
                Unravel.version(),
                identity,
                plan.targetError(),
                List.of(part),
                caveats,
                earlierSeconds + seconds,
                whole,
                rest);
    }
}
