package unravel.numerics.storage;

import java.util.Arrays;

/** Collects the pairs of {@link Dyads} in any order. Those at one place add up. */
public final class DyadsBuilder {
    private final int dimension;
    private final Basis basis;

    /** The place in the high half, and the order of arrival in the low one. */
    private long[] keys = new long[2];

    private double[] values = new double[4];
    private int size;

    public DyadsBuilder(int dimension, Basis basis) {
        this.dimension = dimension;
        this.basis = basis;
    }

    /** Adds (re + i·im)|vₘ⟩⟨vₙ|. */
    public void add(int m, int n, double re, double im) {
        if (size == keys.length) {
            keys = Arrays.copyOf(keys, 2 * size);
            values = Arrays.copyOf(values, 4 * size);
        }
        keys[size] = ((long) (m * dimension + n) << 32) | size;
        values[2 * size] = re;
        values[2 * size++ + 1] = im;
    }

    public Dyads build() {
        Arrays.sort(keys, 0, size);
        int[] places = new int[size];
        double[] sums = new double[2 * size];
        int count = 0;
        for (int k = 0; k < size; ) {
            places[count] = (int) (keys[k] >> 32);
            for (; k < size && (int) (keys[k] >> 32) == places[count]; k++) {
                sums[2 * count] += values[2 * (int) keys[k]];
                sums[2 * count + 1] += values[2 * (int) keys[k] + 1];
            }
            count += sums[2 * count] != 0 || sums[2 * count + 1] != 0 ? 1 : 0;
        }
        return new Dyads(dimension, basis, Arrays.copyOf(places, count), Arrays.copyOf(sums, 2 * count));
    }
}
