package unravel.core.store;

import java.util.Map;
import java.util.TreeMap;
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

    Map<String, Object> toJson() {
        return new TreeMap<>(Map.of(
                "seed",
                seed,
                "shard",
                shard.index(),
                "shards",
                shard.count(),
                "planned",
                planned,
                "next_block",
                nextBlock,
                "trajectories",
                trajectories,
                "stop",
                stop));
    }
}
