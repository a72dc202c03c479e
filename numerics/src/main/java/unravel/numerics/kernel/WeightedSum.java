package unravel.numerics.kernel;

import java.util.Arrays;

/** The terms of a sum in which each column has weights of its own. Scratch space for one thread. */
public final class WeightedSum {
    /** For each term in turn: the weights and the operand of the real plane, and then those of the imaginary plane. */
    double[][] arrays = new double[16][];

    int size;

    public WeightedSum clear() {
        size = 0;
        return this;
    }

    /** Adds w·x, for real weights. */
    public WeightedSum add(double[] weights, Planes x) {
        return add(weights, x.re(), weights, x.im());
    }

    /** Adds i·w·x, given w and −w. */
    public WeightedSum addTurned(double[] weights, double[] negated, Planes x) {
        return add(negated, x.im(), weights, x.re());
    }

    private WeightedSum add(double[] ofRe, double[] toRe, double[] ofIm, double[] toIm) {
        if (size == arrays.length) {
            arrays = Arrays.copyOf(arrays, 2 * size);
        }
        arrays[size++] = ofRe;
        arrays[size++] = toRe;
        arrays[size++] = ofIm;
        arrays[size++] = toIm;
        return this;
    }
}
