package unravel.core.engine.rank;

import java.util.Arrays;
import java.util.List;
import unravel.core.statistics.Probes;
import unravel.numerics.dense.Columns;
import unravel.numerics.dense.Dense;
import unravel.numerics.dense.Dense.As;
import unravel.numerics.kernel.Sums;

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
        List<Probes.Probe> all = probes.all();
        for (int p = 0; p < all.size(); p++) {
            Probes.Probe probe = all.get(p);
            Dense image = work.apply(setup.operators().get(p), time, vectors);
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
            work.addProduct(
                    Columns.scale(work.copy(vectors), rho.weights()),
                    As.PLAIN,
                    vectors,
                    As.ADJOINT,
                    state.reshape(vectors.rows(), vectors.rows()));
        }
        return new Reading(numbers, state);
    }

    /** Adds a multiple of another, in place. */
    Reading add(double factor, Reading other) {
        Sums.addScaled(numbers, factor, other.numbers, numbers.length);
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
}
