package unravel.core.engine.rank;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import unravel.api.numerics.Dense;
import unravel.api.numerics.Dense.As;
import unravel.core.engine.Meter;

/**
 * exp(−iKt) for a constant K that is dense or small. The time is a whole number of short ticks and a rest. Each digit of
 * that number has a stored propagator, and the rest takes a few terms of the series. So the cost grows only as log(‖K‖t).
 */
final class TabulatedDrift implements BlockDrift {
    /** ‖K‖ times a tick. */
    private static final double TICK = 0.08;

    private final SeriesDrift series;
    private final double tick;
    private final double spacing;
    private final int bits;

    /** By the number of ticks. Each is made when first wanted, and always in the same way. */
    private final Map<Long, Dense> propagators = new HashMap<>();

    /** Those for one, two, … spacings. */
    private final List<Dense> hops = new ArrayList<>();

    TabulatedDrift(SeriesDrift series, double spacing) {
        int dimension = series.generator().dimension();
        this.series = series;
        this.spacing = spacing;
        this.tick = TICK / series.radius();
        this.bits = dimension <= 512 ? 3 : dimension <= 1024 ? 2 : 1;
    }

    @Override
    public Dense advance(Dense states, double from, double to, Work work) {
        double count = Math.rint((to - from) / spacing);
        double rounding = 4 * Math.ulp(Math.abs(from) + Math.abs(to));
        return count >= 1 && count <= HOPS && Math.abs(to - from - count * spacing) <= rounding
                ? work.product(hop((int) count, work.meter()), As.PLAIN, states, As.PLAIN, new Dense(0, 0))
                : byDigits(states, to - from, work);
    }

    @Override
    public double spacing() {
        return spacing;
    }

    private Dense byDigits(Dense states, double length, Work work) {
        long ticks = Math.round(length / tick);
        Dense moved = series.advance(states, (double) ticks * tick, length, work);
        for (long mask = (1L << bits) - 1; ticks != 0; ticks &= ~mask, mask <<= bits) {
            if ((ticks & mask) != 0) {
                Dense propagator = propagator(ticks & mask, work.meter());
                moved = work.product(propagator, As.PLAIN, moved, As.PLAIN, new Dense(0, 0));
            }
        }
        return moved;
    }

    /** The work is not counted: it would fall on whichever replica came first. */
    private synchronized Dense propagator(long ticks, Meter meter) {
        Dense known = propagators.get(ticks);
        if (known == null) {
            Work uncounted = new Work(Meter.until(meter));
            long part = Long.bitCount(ticks) == 1 ? ticks / 2 : Long.highestOneBit(ticks);
            known = ticks == 1
                    ? series.advance(identity(), 0, tick, uncounted)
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

    private synchronized Dense hop(int count, Meter meter) {
        Work uncounted = new Work(Meter.until(meter));
        while (hops.size() < count) {
            Dense next = hops.isEmpty()
                    ? byDigits(identity(), spacing, uncounted)
                    : uncounted.product(hops.get(0), As.PLAIN, hops.get(hops.size() - 1), As.PLAIN, new Dense(0, 0));
            hops.add(next.freeze());
        }
        return hops.get(count - 1);
    }

    private Dense identity() {
        int dimension = series.generator().dimension();
        Dense identity = new Dense(dimension, dimension);
        for (int j = 0; j < dimension; j++) {
            identity.re()[j * dimension + j] = 1;
        }
        return identity;
    }
}
