package unravel.numerics.step;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Each lane's time, and the coefficients at those times. Each is evaluated once, when it is first asked for. */
public final class Clock {
    /** A real function of time, for many times at once. */
    @FunctionalInterface
    interface Filler {
        void fill(double[] times, double[] out, int n);
    }

    record Source(@Nullable Filler table, double constant) {}

    private final Source[] sources;
    private final double[][] values;
    private final boolean[] current;
    private final double[] times;

    Clock(List<Source> sources, int lanes) {
        this.sources = sources.toArray(new Source[0]);
        this.values = new double[sources.size()][lanes];
        this.current = new boolean[sources.size()];
        this.times = new double[lanes];
        for (int slot = 0; slot < values.length; slot++) {
            Arrays.fill(values[slot], this.sources[slot].constant);
        }
    }

    /** Forgets the coefficients, and returns the times for the caller to overwrite. */
    public double[] reset() {
        Arrays.fill(current, false);
        return times;
    }

    public double time(int lane) {
        return times[lane];
    }

    /** The values in the first {@code n} lanes, which the caller must not change. */
    public double[] values(int slot, int n) {
        Filler table = sources[slot].table;
        if (table != null && !current[slot]) {
            table.fill(times, values[slot], n);
            current[slot] = true;
        }
        return values[slot];
    }
}
