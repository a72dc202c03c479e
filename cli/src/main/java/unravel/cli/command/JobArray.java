package unravel.cli.command;

import java.util.List;
import java.util.Map;
import unravel.api.InvalidInputException;
import unravel.core.Settings;

/** Stops every task of a Slurm array that is numbered from 1. Otherwise only the last fails, and the rest run in vain. */
final class JobArray {
    private JobArray() {}

    static void requireEveryShard(Settings.Shard shard, Map<String, String> environment) {
        List<String> array = List.of("ID", "MIN", "MAX").stream()
                .map(name -> environment.getOrDefault("SLURM_ARRAY_TASK_" + name, ""))
                .toList();
        if (array.equals(List.of(String.valueOf(shard.index()), "1", String.valueOf(shard.count())))) {
            throw new InvalidInputException(
                    ("--shard %s takes its number from a Slurm array that runs from 1 to %d, but shards count from 0, so"
                                    + " shard 0 would be missing. Submit with --array=0-%d")
                            .formatted(shard, shard.count(), shard.count() - 1));
        }
    }
}
