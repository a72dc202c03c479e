package unravel.core.engine.rank;

import unravel.core.statistics.Probes;
import unravel.numerics.dense.Columns;
import unravel.numerics.dense.Dense;
import unravel.numerics.dense.Dense.As;
import unravel.numerics.kernel.Sums;
import unravel.numerics.lowrank.Mixture;
import unravel.numerics.lowrank.Work;

/**
 * All that is measured of an operator ρ and is linear in it.
 *
 * @param numbers tr(Oρ) for each series, then tr ρ, then the number of jumps
 * @param state ρ, or an empty matrix
 */
@SuppressWarnings("ArrayRecordComponent")
record Reading(double[] numbers, Dense state) {
    static Reading of(Setup setup, double time, Mixture rho, double jumps, boolean withState, Work work) {
        Probes probes = setup.probes();
        double[] numbers = new double[probes.series() + 2];
        Dense vectors = rho.vectors();
        int mark = work.pool.mark();
        for (Probes.Probe probe : probes.all()) {
            Dense image = work.apply(probe.function(), time, vectors);
            numbers[probe.series()] = Columns.dot(rho.weights(), Columns.overlaps(vectors, image));
            if (probe.complex()) {
                numbers[probe.series() + 1] = Columns.dot(rho.weights(), Columns.imaginaryOverlaps(vectors, image));
            }
            work.pool.release(mark, block -> false);
        }
        numbers[probes.series()] = rho.trace();
        numbers[probes.series() + 1] = jumps;
        Dense state = new Dense(0, 0);
        if (withState) {
            Dense weighted = Columns.scale(work.copy(vectors), rho.weights());
            work.addProduct(weighted, As.PLAIN, vectors, As.ADJOINT, state.reshape(vectors.rows(), vectors.rows()));
        }
        return new Reading(numbers, state);
    }

    /** Adds a multiple of another, in place. */
    Reading add(double factor, Reading other) {
        Sums.addScaled(numbers, factor, other.numbers, numbers.length);
        state.add(factor, 0, other.state);
        return this;
    }
}
