package unravel.core.engine.trajectory;

import unravel.core.statistics.Tally;

/** The tally of a block while its trajectories arrive, each output time at its own pace. */
final class Account {
    final Tally tally;

    /** [time]: how many trajectories have been recorded. */
    final int[] counts;

    Account(CompiledProcess plan, int trajectories, boolean states) {
        counts = new int[plan.outputs];
        tally = new Tally(counts.length, plan.probes.series(), 0, states ? plan.layout.dimension() : 0);
        tally.trajectories = trajectories;
        tally.samples = trajectories;
    }

    /** Adds copies of the one trajectory that {@code source} holds at an output time. */
    void addCopies(int k, int copies, Tally source) {
        double share = (double) copies / (counts[k] + copies);
        for (int s = 0; s < source.mean[k].length; s++) {
            double gap = source.mean[k][s] - tally.mean[k][s];
            tally.scatter[k][s] += gap * gap * counts[k] * share;
            tally.mean[k][s] += gap * share;
        }
        counts[k] += copies;
        tally.addMembers(k, copies, source.largestWeight[k], 0);
        for (int entry = 0; entry < tally.states[k].length; entry++) {
            tally.states[k][entry] += source.states[k][entry] * copies / (double) source.trajectories;
        }
    }
}
