package unravel.numerics.solve;

import java.util.Arrays;
import java.util.SplittableRandom;
import unravel.numerics.dense.Columns;
import unravel.numerics.dense.Dense;

/** The arithmetic of square, complex matrices as vectors. */
public final class Operators {
    private Operators() {}

    public static Dense copy(Dense x) {
        return new Dense(0, 0).set(x);
    }

    /** The real and the imaginary part of tr X. */
    public static double[] trace(Dense x) {
        double[] sum = new double[2];
        for (int k = 0; k < x.size(); k += x.rows() + 1) {
            sum[0] += x.re()[k];
            sum[1] += x.im()[k];
        }
        return sum;
    }

    /** X −= (tr X)ρ. */
    public static Dense removeTrace(Dense x, Dense rho) {
        double[] trace = trace(x);
        return x.add(-trace[0], -trace[1], rho);
    }

    /** Takes out the trace that rounding has left, in proportion to the size of each diagonal entry. */
    static Dense withoutTrace(Dense x) {
        double[] trace = trace(x);
        double size = Double.MIN_NORMAL;
        for (int k = 0; k < x.size(); k += x.rows() + 1) {
            size += Math.abs(x.re()[k]) + Math.abs(x.im()[k]);
        }
        for (int k = 0; k < x.size(); k += x.rows() + 1) {
            double share = (Math.abs(x.re()[k]) + Math.abs(x.im()[k])) / size;
            x.re()[k] -= share * trace[0];
            x.im()[k] -= share * trace[1];
        }
        return x;
    }

    /** The Hermitian part of (re + i·im)X, in a new matrix. */
    public static Dense hermitianPart(double re, double im, Dense x) {
        return new Dense(x.rows(), x.rows()).add(re, im, x).addAdjoint(0.5);
    }

    /** 1/d. */
    static Dense mixed(int d) {
        Dense rho = new Dense(d, d);
        for (int j = 0; j < d; j++) {
            rho.re()[j * (d + 1)] = 1.0 / d;
        }
        return rho;
    }

    /** A Hermitian matrix of trace 0 and norm 1, which favours no direction. */
    static Dense random(int d, SplittableRandom random) {
        Dense x = new Dense(d, d);
        Arrays.setAll(x.re(), k -> random.nextDouble(-1, 1));
        Arrays.setAll(x.im(), k -> random.nextDouble(-1, 1));
        removeTrace(x.addAdjoint(1), mixed(d));
        return x.scale(1 / Columns.norm(x));
    }
}
