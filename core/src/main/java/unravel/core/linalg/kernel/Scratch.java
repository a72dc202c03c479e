package unravel.core.linalg.kernel;

import unravel.api.numerics.Dense;

/** What a {@link Kernel} overwrites as it works. Each part is made when it is first needed. One thread owns it. */
public final class Scratch {
    final Dense packed = new Dense(0, 0);
    final Dense product = new Dense(0, 0);
    private final double[][][] tables = new double[3][0][0];

    /** Two rows for shifted copies. */
    double[][] shifted(int length) {
        return table(0, 2, length);
    }

    /** One of two transposed strips. */
    double[][] strip(int which, int rows, int length) {
        return table(1 + which, rows, length);
    }

    private double[][] table(int slot, int rows, int length) {
        if (tables[slot].length < rows || tables[slot][0].length < length) {
            tables[slot] = new double[rows][length];
        }
        return tables[slot];
    }
}
