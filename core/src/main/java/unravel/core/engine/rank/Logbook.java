package unravel.core.engine.rank;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import unravel.core.statistics.Probes;

/**
 * Measures a replica at the output times. Inside a step, the state has had all of the step's kick or none of it. That is
 * right on average, but noisy. So the part that is missing, or too much, is made up for at the rate of the step before.
 * This adds nothing on average, because that rate was known before the kick's time was drawn.
 */
final class Logbook {
    private final Probes probes;
    private final double[] times;
    private final boolean states;
    private final Work work;
    private final Replica replica;
    private int next;
    private double jumps;
    private double lastLength;

    /** The rate from a much shorter step is mostly noise, and counts for less. */
    private double trust;

    /** The last kick's change of the readings for each unit of time, and that of the step before. */
    private @Nullable Supplier<Reading> latest;

    private @Nullable Supplier<Reading> earlier;
    private @Nullable Reading slope;

    Logbook(Probes probes, double[] times, int rank, boolean states, Work work) {
        this.probes = probes;
        this.times = times;
        this.states = states;
        this.work = work;
        this.replica = Replica.blank(times.length, rank);
    }

    /** The next output time, or infinity. */
    double due() {
        return next < times.length ? times[next] : Double.POSITIVE_INFINITY;
    }

    void beginStep(double length) {
        trust = Math.min(1, 2 * lastLength / length);
        lastLength = length;
        earlier = latest;
        slope = null;
    }

    void kicked(double time, double length, Mixture before, Kick.Outcome outcome) {
        jumps += outcome.jumps();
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
        replica.record(next++, reading, state);
    }

    private Reading read(double time, Mixture state, double count) {
        return Reading.of(probes, time, state, count, states, work);
    }

    Replica replica() {
        return replica;
    }
}
