package unravel.core.engine.rank;

import unravel.api.Model;
import unravel.core.engine.Meter;
import unravel.core.integrate.Accuracy;
import unravel.core.statistics.Probes;
import unravel.core.statistics.Streams;

/** Computes the replicas of one model. Thread-safe; keep it, because its replicas share their propagators. */
public final class RankEngine {
    private final Setup setup;

    public RankEngine(Model model, Probes probes, Accuracy accuracy) {
        this.setup = new Setup(model, probes, SplitGenerator.of(model, accuracy), accuracy.maxStep());
    }

    /**
     * Runs the pilot, whose choice depends on the seed and on counted work alone.
     *
     * @param rank 0 to have it chosen; the plan's is no higher than the dimension
     * @param meter counts the work, in the seconds of a typical core
     * @throws java.util.concurrent.CancellationException soon after the meter says to stop
     */
    public RankPlan plan(int rank, long seed, Meter meter) {
        return new Pilot(setup, seed, meter).plan(rank);
    }

    /**
     * The replica with this number.
     *
     * @param states whether ρ(t) is wanted
     * @param meter is also told the share of the time span that is done
     * @throws java.util.concurrent.CancellationException soon after the meter says to stop
     */
    public Replica run(RankPlan plan, long seed, long index, boolean states, Meter meter) {
        Walk walk = new Walk(setup, plan, states, Streams.of(seed, index), new Work(meter));
        while (!walk.isOver()) {
            walk.step();
            meter.progress(setup.progress(walk.time()));
        }
        return walk.replica();
    }
}
