package unravel.core.engine.rank;

import java.util.Arrays;
import java.util.Comparator;

/**
 * What one replica gives. Arrays run over the output times first. Nothing is divided by the trace: the estimate of ⟨O⟩ is
 * Σ tr(Oρ) / Σ tr ρ over the replicas.
 *
 * @param values tr(Oρ) for each series of {@code Probes}
 * @param absoluteWeight Σ|w|
 * @param jumps ∫ tr J[ρ] dt, in which jumps at negative rates count negatively
 * @param spectrum the weights w by falling size, then zeros; each row has two places more than the plan's rank
 * @param states ρ as a {@code Tally} holds it; rows are empty unless asked for
 */
@SuppressWarnings("ArrayRecordComponent")
public record Replica(
        double[][] values,
        double[] trace,
        double[] absoluteWeight,
        double[] jumps,
        double[][] spectrum,
        double[][] states) {

    static Replica blank(int times, int rank) {
        return new Replica(
                new double[times][],
                new double[times],
                new double[times],
                new double[times],
                new double[times][rank + 2],
                new double[times][]);
    }

    void record(int time, Reading reading, Mixture state) {
        values[time] = reading.values();
        trace[time] = reading.trace();
        jumps[time] = reading.jumps();
        states[time] = reading.entries();
        absoluteWeight[time] = state.mass();
        double[] falling = Arrays.stream(state.shares())
                .boxed()
                .sorted(Comparator.comparingDouble(share -> -Math.abs(share)))
                .mapToDouble(Double::doubleValue)
                .toArray();
        System.arraycopy(falling, 0, spectrum[time], 0, falling.length);
    }
}
