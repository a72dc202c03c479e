package unravel.core.engine.trajectory;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import unravel.core.statistics.Streams;
import unravel.core.statistics.Tally;
import unravel.core.statistics.Trace;

/** The trajectories of a block, each with the place at which it leaves its trunk. */
final class Departures {
    /** A trajectory that waits for a lane. */
    record Start(Lanes.Trajectory trajectory, Trunk.Checkpoint checkpoint) {}

    final Account account;
    private final List<Start> starts = new ArrayList<>();
    private final List<Trunk> trunks;

    /** [trunk][output]: how many trajectories leave the trunk just before this output. */
    private final int[][] leaving;

    /** The trajectories from {@code first} on. Those that have an entry in {@code traces} fill it. */
    Departures(CompiledProcess plan, List<Trunk> trunks, long seed, long first, Account account, List<Trace> traces) {
        int outputs = plan.outputs;
        this.account = account;
        this.trunks = trunks;
        this.leaving = new int[trunks.size()][];
        Arrays.setAll(leaving, k -> new int[trunks.get(k).tally == null ? 1 : outputs + 1]);
        for (int j = 0; j < account.tally.trajectories; j++) {
            SplittableRandom random = Streams.of(seed, first + j);
            Lanes.Trajectory trajectory =
                    new Lanes.Trajectory(random, account, j < traces.size() ? traces.get(j) : null);
            int component = Streams.component(plan.process.initial(), random);
            Trunk.Checkpoint checkpoint = trunks.get(component).reachedBy(trajectory.threshold);
            leaving[component][checkpoint.nextOutput()]++;
            if (checkpoint.nextOutput() < outputs) {
                starts.add(new Start(trajectory, checkpoint));
            }
        }
    }

    /** The longest come first, so that the lanes stay full until near the end. */
    static Deque<Start> queue(List<Departures> blocks) {
        return blocks.stream()
                .flatMap(block -> block.starts.stream())
                .sorted(Comparator.comparingDouble(start -> start.checkpoint.time()))
                .collect(Collectors.toCollection(ArrayDeque::new));
    }

    /** Adds the values that trajectories had while they were still on a trunk. */
    void recordTrunks() {
        for (int component = 0; component < leaving.length; component++) {
            Tally along = trunks.get(component).tally;
            int still = 0;
            for (int k = leaving[component].length - 2; k >= 0 && along != null; k--) {
                still += leaving[component][k + 1];
                if (still > 0) {
                    account.addCopies(k, still, along);
                }
            }
        }
    }
}
