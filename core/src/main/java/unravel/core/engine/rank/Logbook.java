package unravel.core.engine.rank;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import unravel.core.statistics.RareDraws;
import unravel.core.statistics.Tally;
import unravel.numerics.dense.Dense;
import unravel.numerics.lowrank.Mixture;
import unravel.numerics.lowrank.Work;

/**
 * Measures a replica at the output times. Inside a step, the state has had all of the step's kick or none of it. That is
 * right on average, but noisy. So the part that is missing, or too much, is made up for at the rate of the step before.
 * This adds nothing on average, because that rate was known before the kick's time was drawn.
 */
final class Logbook {

    private final Setup setup;
    private final double[] times;
    private final boolean states;
    private final Work work;
    private final int rank;
    private final RareDraws rare;

    /** Nothing in it is divided by the trace: the estimate of ⟨O⟩ is Σ tr(Oρ) / Σ tr ρ over the replicas. */
    final Tally tally;

    private int recorded;
    private double jumps;
    private double lastLength;

    /** The rate from a much shorter step is mostly noise, and counts for less. */
    private double trust;

    /** The last kick's change of the readings for each unit of time, and that of the step before. */
    private @Nullable Supplier<Reading> latest;

    private @Nullable Supplier<Reading> earlier;
    private @Nullable Reading slope;

    /** The blocks from which the last kick's change would be read. */
    List<Dense> watched = List.of();

    Logbook(Setup setup, int rank, boolean states, RareDraws rare, Work work) {
        this.setup = setup;
        this.times = setup.model().times();
        this.states = states;
        this.work = work;
        this.rank = rank;
        this.rare = rare;
        int stateDimension = states ? setup.model().dimension() : 0;
        this.tally = Replicas.RANK.blank(times.length, setup.probes().series(), 0, stateDimension, rank);
    }

    /** The next output time, or infinity. */
    double due() {
        return recorded < times.length ? times[recorded] : Double.POSITIVE_INFINITY;
    }

    void beginStep(double length) {
        trust = Math.min(1, 2 * lastLength / length);
        lastLength = length;
        earlier = latest;
        slope = null;
    }

    void kicked(double time, double length, Mixture before, Kick.Outcome outcome) {
        jumps += outcome.jumps();
        watched = List.of(before.vectors(), outcome.state().vectors());
        latest = () -> read(time, outcome.state().times(1 / length), outcome.jumps() / length)
                .add(-1 / length, read(time, before, 0));
    }

    /** {@code missing} is the time that has passed in the step, less its length once it has had its kick. */
    void record(Mixture state, double missing) {
        Reading reading = read(due(), state, jumps);
        if (missing != 0 && earlier != null) {
            slope = slope == null ? earlier.get() : slope;
            reading.add(trust * missing, slope);
        }
        Replicas.record(
                tally,
                recorded,
                rank,
                reading.numbers(),
                state.shares(),
                reading.state().interleaved());
        tally.rare[recorded++] = rare.row();
    }

    private Reading read(double time, Mixture state, double count) {
        return Reading.of(setup, time, state, count, states, work);
    }
}
