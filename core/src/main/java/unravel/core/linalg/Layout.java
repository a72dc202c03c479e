package unravel.core.linalg;

import unravel.api.Complex;
import unravel.api.Matrix;

/**
 * How the states of a batch lie in memory. It depends on the model alone, so that results do not depend on the machine.
 *
 * @param lanes the number of states in a batch
 * @param weighted whether each lane carries the logarithm of a weight beside its amplitudes
 */
public record Layout(int dimension, int lanes, boolean weighted) {
    /** Above this dimension a wide batch waits for memory, and a narrow one is faster. */
    public static final int WIDEST = 256;

    /** The lanes of a full narrow batch. */
    static final int NARROW = 4;

    /** The most lanes that stay near the processor's caches. */
    public static Layout of(int dimension, boolean weighted) {
        int lanes = dimension <= 16 ? 256 : dimension <= WIDEST ? 128 : dimension <= 8192 ? NARROW : 1;
        return new Layout(dimension, lanes, weighted);
    }

    /** Whether the lanes of each amplitude lie side by side. Otherwise the amplitudes of each lane do. */
    public boolean isWide() {
        return lanes > NARROW;
    }

    public Batch newBatch() {
        return newBatch(lanes);
    }

    /** A batch with room for fewer lanes. */
    public Batch newBatch(int capacity) {
        return isWide() ? new WideBatch(dimension, capacity, weighted) : new NarrowBatch(dimension, capacity, weighted);
    }

    /** The kernel of factor·matrix. */
    public Kernel compile(Matrix matrix, Complex factor) {
        return isWide() ? new WideKernel(matrix, factor) : new NarrowKernel(matrix, factor);
    }
}
