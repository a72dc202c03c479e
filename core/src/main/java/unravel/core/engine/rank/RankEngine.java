package unravel.core.engine.rank;

import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import unravel.api.Model;
import unravel.core.engine.Meter;
import unravel.core.integrate.Accuracy;
import unravel.core.statistics.Probes;
import unravel.core.statistics.Streams;

/** Computes the replicas of one model. Thread-safe; keep it, because its replicas share their propagators. */
public final class RankEngine {
    private final Setup setup;

    public RankEngine(Model model, Probes probes, Accuracy accuracy) {
        this.setup = new Setup(model, probes, Splitting.of(model, accuracy), accuracy.maxStep());
    }

    /**
     * Runs the pilot, whose choice depends on the seed and on counted work alone.
     *
     * @param rank 0 to have it chosen; the plan's is no higher than the dimension
     * @throws java.util.concurrent.CancellationException soon after {@code cancelled} turns true
     */
    public RankPlan plan(int rank, long seed, BooleanSupplier cancelled) {
        return new Pilot(setup, seed, cancelled).plan(rank);
    }

    /**
     * The replica with this number.
     *
     * @param states whether ρ(t) is wanted
     * @param progress is told the share of the time span that is done
     * @throws java.util.concurrent.CancellationException soon after {@code cancelled} turns true
     */
    public Replica run(
            RankPlan plan, long seed, long index, boolean states, BooleanSupplier cancelled, DoubleConsumer progress) {
        Walk walk = new Walk(setup, plan, states, Streams.of(seed, index), new Effort(Meter.until(cancelled)));
        while (!walk.isOver()) {
            walk.step();
            progress.accept(setup.progress(walk.time()));
        }
        return walk.replica();
    }
}
