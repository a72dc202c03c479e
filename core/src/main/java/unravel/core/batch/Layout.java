package unravel.core.batch;

import unravel.api.Complex;
import unravel.api.Matrix;

/**
 * How the states of a batch lie in memory. It depends on the model alone, so that results do not depend on the machine.
 *
 * @param lanes the number of states in a batch; with 1, the state is stored contiguously
 * @param weighted whether each lane carries the logarithm of a weight beside its amplitudes
 */
public record Layout(int dimension, int lanes, boolean weighted) {
    /** Above this dimension a batch waits for memory, and one state at a time is faster. */
    public static final int WIDEST = 1024;

    /** The widest batch that stays near the processor's caches. */
    public static Layout of(int dimension, boolean weighted) {
        int lanes = dimension <= 16 ? 256 : dimension <= 256 ? 128 : dimension <= WIDEST ? 64 : 1;
        return new Layout(dimension, lanes, weighted);
    }

    public Batch newBatch() {
        return newBatch(lanes);
    }

    /** A batch with room for fewer lanes. */
    public Batch newBatch(int capacity) {
        return lanes == 1 ? new SingleBatch(dimension, weighted) : new WideBatch(dimension, capacity, weighted);
    }

    /** The kernel of factor·matrix. */
    public Kernel compile(Matrix matrix, Complex factor) {
        return lanes == 1 ? new SingleKernel(matrix, factor) : new WideKernel(matrix, factor);
    }
}
