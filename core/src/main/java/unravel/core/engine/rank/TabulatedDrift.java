package unravel.core.engine.rank;

import java.util.HashMap;
import java.util.Map;
import unravel.api.numerics.Dense;
import unravel.api.numerics.Dense.As;
import unravel.core.engine.Meter;

/**
 * exp(−iKt) for a constant K that is dense or small. The time is a whole number of short ticks and a rest. Each digit of
 * that number has a stored propagator, and the rest takes a few terms of the series. So the cost grows only as log(‖K‖t).
 */
final class TabulatedDrift implements Drift {
    /** ‖K‖ times a tick. */
    private static final double TICK = 0.08;

    private final SeriesDrift series;
    private final double tick;
    private final int bits;

    /** By the number of ticks. Each is made when first wanted, and always in the same way. */
    private final Map<Long, Dense> propagators = new HashMap<>();

    TabulatedDrift(SeriesDrift series) {
        int dimension = series.generator().dimension();
        this.series = series;
        this.tick = TICK / series.radius();
        this.bits = dimension <= 512 ? 3 : dimension <= 1024 ? 2 : 1;
    }

    @Override
    public Dense advance(Dense states, double from, double to, Effort effort) {
        long ticks = Math.round((to - from) / tick);
        Dense moved = series.advance(states, (double) ticks * tick, to - from, effort);
        for (long mask = (1 << bits) - 1; ticks != 0; ticks &= ~mask, mask <<= bits) {
            if ((ticks & mask) != 0) {
                Dense propagator = propagator(ticks & mask, effort.meter());
                moved = effort.product(propagator, As.PLAIN, moved, As.PLAIN, new Dense(0, 0));
            }
        }
        return moved;
    }

    /** The work is not counted: it would fall on whichever replica came first. */
    private synchronized Dense propagator(long ticks, Meter meter) {
        Dense known = propagators.get(ticks);
        if (known == null) {
            Effort uncounted = new Effort(Meter.until(meter));
            long part = Long.bitCount(ticks) == 1 ? ticks / 2 : Long.highestOneBit(ticks);
            known = ticks == 1
                    ? first(uncounted)
                    : uncounted.product(
                            propagator(part, meter),
                            As.PLAIN,
                            propagator(ticks - part, meter),
                            As.PLAIN,
                            new Dense(0, 0));
            propagators.put(ticks, known.freeze());
        }
        return known;
    }

    private Dense first(Effort effort) {
        int dimension = series.generator().dimension();
        Dense identity = new Dense(dimension, dimension);
        for (int j = 0; j < dimension; j++) {
            identity.re()[j * dimension + j] = 1;
        }
        return new SeriesDrift(series.generator(), series.radius(), series.damping(), series.tolerance() / 10)
                .advance(identity, 0, tick, effort);
    }
}
