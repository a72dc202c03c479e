package unravel.numerics.storage;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import unravel.numerics.Cancellation;

/**
 * exp(nτG) for a constant G and whole numbers n, each made when it is first wanted and always in the same way. They are
 * kept as E = exp(nτG) − 1, since beside the 1 a decay that is far slower than τ would lose its digits. Thread-safe.
 */
public final class Propagators {
    /** So many terms of Taylor's series are right to the last digit, up to this norm. */
    private static final int TERMS = 9;

    private static final double SMALL = 1.0 / 16;

    private final Storage generator;
    private final double tick;
    private final Map<Long, Storage> changes = new HashMap<>();

    /** {@code tick} is τ. */
    public Propagators(Storage generator, double tick) {
        this.generator = generator;
        this.tick = tick;
    }

    /** exp(A). Once every level has moved far from the identity the 1 comes back, so that small results keep their digits. */
    public static Storage exponential(Storage a) {
        int squarings = Math.max(0, Math.getExponent(a.normBound()) + 2);
        Storage change = first(a, Math.scalb(1.0, -squarings), a.normBound());
        for (; squarings > 0 && isNearIdentity(change); squarings--) {
            change = after(change, change);
        }
        Storage whole = change.plus(Diagonal.identity(a.dimension));
        for (; squarings > 0; squarings--) {
            whole = whole.times(whole);
        }
        return whole;
    }

    public double tick() {
        return tick;
    }

    /** exp(nτG) − 1, for a positive n. Of the powers of two on the way to it, only those that were wanted are kept. */
    public synchronized Storage change(long n) {
        Storage change = changes.get(n);
        if (change == null && Long.bitCount(n) > 1) {
            change = after(change(Long.highestOneBit(n)), change(n - Long.highestOneBit(n)));
        } else if (change == null) {
            long known = n;
            while (known > 1 && !changes.containsKey(known)) {
                known /= 2;
            }
            change = changes.containsKey(known) ? change(known) : first(generator, tick, Norms.estimate(generator));
            for (; known < n; known *= 2) {
                change = after(change, change);
            }
        }
        changes.put(n, change);
        return change;
    }

    private static Storage first(Storage g, double time, double norm) {
        int halvings = Math.max(0, Math.getExponent(norm * time / SMALL) + 1);
        double step = Math.scalb(time, -halvings);
        Storage change = g.times(step / TERMS, 0);
        for (int j = TERMS - 1; j > 0; j--) {
            Cancellation.check(() -> false);
            change = g.times(change).plus(g).times(step / j, 0);
        }
        for (int k = 0; k < halvings; k++) {
            change = after(change, change);
        }
        return change;
    }

    /** (1 + E)(1 + F) − 1. */
    private static Storage after(Storage e, Storage f) {
        Cancellation.check(() -> false);
        return e.times(f).plus(e.plus(f));
    }

    private static boolean isNearIdentity(Storage change) {
        Diagonal diagonal = change.diagonal();
        return IntStream.range(0, change.dimension).anyMatch(k -> Math.abs(diagonal.re(k)) < 0.5);
    }
}
