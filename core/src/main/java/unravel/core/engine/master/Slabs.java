package unravel.core.engine.master;

import java.util.Arrays;
import unravel.api.numerics.Dense;

/** Cuts the rows of ρ into the runs that threads share. The cuts depend on the model alone, so the threads change no number. */
record Slabs(int dimension, int count) {
    /** A dense product needs about a hundred rows to run at full speed. */
    static Slabs of(int dimension, boolean dense) {
        int rows = dense ? 112 : 32;
        return new Slabs(dimension, dimension <= rows ? 1 : 2 * Math.max(1, Math.round(dimension / (2f * rows))));
    }

    /** The first row of a slab. */
    int start(int slab) {
        return (int) ((long) dimension * slab / count);
    }

    /** Frozen copies of the slabs of a matrix. */
    Dense[] of(Dense matrix) {
        Dense[] slabs = new Dense[count];
        for (int slab = 0; slab < count; slab++) {
            int from = start(slab) * dimension;
            int to = start(slab + 1) * dimension;
            double[] im = matrix.isReal() ? matrix.im() : Arrays.copyOfRange(matrix.im(), from, to);
            slabs[slab] = Dense.over((to - from) / dimension, dimension, Arrays.copyOfRange(matrix.re(), from, to), im)
                    .freeze();
        }
        return slabs;
    }
}
