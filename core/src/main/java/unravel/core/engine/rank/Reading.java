package unravel.core.engine.rank;

import java.util.Arrays;
import unravel.api.numerics.Dense;
import unravel.api.numerics.Dense.As;
import unravel.core.statistics.Probes;

/**
 * All that is measured of an operator ρ and is linear in it.
 *
 * @param numbers tr(Oρ) for each series, then tr ρ, then the number of jumps
 * @param state ρ, or an empty matrix
 */
@SuppressWarnings("ArrayRecordComponent")
record Reading(double[] numbers, Dense state) {
    static Reading of(Probes probes, double time, Mixture rho, double jumps, boolean withState, Work work) {
        double[] numbers = new double[probes.series() + 2];
        Dense vectors = rho.vectors();
        for (Probes.Probe probe : probes.all()) {
            Dense image = Operators.apply(probe.operator(), time, vectors, work);
            numbers[probe.series()] = Columns.dot(rho.weights(), Columns.overlaps(vectors, image));
            if (probe.complex()) {
                numbers[probe.series() + 1] = Columns.dot(rho.weights(), Columns.imaginaryOverlaps(vectors, image));
            }
        }
        numbers[probes.series()] = rho.trace();
        numbers[probes.series() + 1] = jumps;
        Dense state = new Dense(0, 0);
        if (withState) {
            work.product(Columns.scale(Columns.copy(vectors), rho.weights()), As.PLAIN, vectors, As.ADJOINT, state);
        }
        return new Reading(numbers, state);
    }

    /** Adds a multiple of another, in place. */
    Reading add(double factor, Reading other) {
        Dense.addScaled(numbers, factor, other.numbers, numbers.length);
        state.add(factor, 0, other.state);
        return this;
    }

    double[] values() {
        return Arrays.copyOf(numbers, numbers.length - 2);
    }

    double trace() {
        return numbers[numbers.length - 2];
    }

    double jumps() {
        return numbers[numbers.length - 1];
    }

    /** The real and the imaginary part of each entry of ρ in turn. */
    double[] entries() {
        double[] entries = new double[2 * state.size()];
        Arrays.setAll(entries, k -> (k % 2 == 0 ? state.re() : state.im())[k / 2]);
        return entries;
    }
}
