package unravel.core.store;

import unravel.core.Settings;
import unravel.core.Stop;
import unravel.core.store.format.Json;

/**
 * The trajectories of one run or shard that a state holds.
 *
 * @param planned the {@code -n} of the whole run
 * @param nextBlock the first block that is not counted whole
 * @param trajectories how many it has
 */
public record Part(long seed, Settings.Shard shard, long planned, long nextBlock, long trajectories, Stop stop) {
    static Part read(Json json) {
        return new Part(
                json.whole("seed"),
                new Settings.Shard((int) json.whole("shard"), (int) json.whole("shards")),
                json.whole("planned"),
                json.whole("next_block"),
                json.whole("trajectories"),
                json.constant("stop", Stop.class));
    }

    Json.Tree toJson() {
        return Json.tree()
                .with("next_block", nextBlock)
                .with("planned", planned)
                .with("seed", seed)
                .with("shard", shard.index())
                .with("shards", shard.count())
                .with("stop", stop)
                .with("trajectories", trajectories);
    }
}
