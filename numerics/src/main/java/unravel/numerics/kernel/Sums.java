package unravel.numerics.kernel;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Loops that index all their arrays alike, which the JIT compiler vectorises by itself. On JDK 17 it does so only if a
 * loop is short, stands in a method of its own, and adds as a chain and not as a tree.
 */
public final class Sums {
    private Sums() {}

    /** out = base + Σ w[j]·x[j] over the terms from {@code first} to before {@code end}, in the places from one to before another. */
    public static void sum(
            double[] out, double @Nullable [] base, double[] w, double[][] x, int first, int end, int from, int to) {
        double[] sum = base;
        if (sum == null) {
            Arrays.fill(out, from, to, 0);
            sum = out;
        }
        for (int j = first; j < end; j += 4) {
            addFour(out, sum, w, x, j, end - 1, from, to);
            sum = out;
        }
        if (first == end) {
            System.arraycopy(sum, from, out, from, to - from);
        }
    }

    /** The terms from j on. Those beyond the last have no weight. */
    private static void addFour(
            double[] out, double[] base, double[] w, double[][] terms, int j, int last, int from, int to) {
        double a = w[j];
        double b = j + 1 <= last ? w[j + 1] : 0;
        double c = j + 2 <= last ? w[j + 2] : 0;
        double d = j + 3 <= last ? w[j + 3] : 0;
        double[] x = terms[j];
        double[] y = terms[Math.min(j + 1, last)];
        double[] z = terms[Math.min(j + 2, last)];
        double[] u = terms[Math.min(j + 3, last)];
        for (int l = from; l < to; l++) {
            out[l] = base[l] + a * x[l] + b * y[l] + c * z[l] + d * u[l];
        }
    }

    /** out += a·x. */
    public static void addScaled(double[] out, double a, double[] x, int n) {
        if (a != 0) {
            for (int l = 0; l < n; l++) {
                out[l] += a * x[l];
            }
        }
    }

    /** The same for runs that start at these places. It is vectorised only if they are the same. */
    public static void addScaled(double[] out, int to, double a, double[] x, int from, int n) {
        if (a != 0 && to == from) {
            for (int l = to; l < to + n; l++) {
                out[l] += a * x[l];
            }
        } else if (a != 0) {
            for (int l = 0; l < n; l++) {
                out[to + l] += a * x[from + l];
            }
        }
    }

    /** out *= a. */
    public static void scale(double[] out, double a, int n) {
        for (int l = 0; l < n; l++) {
            out[l] *= a;
        }
    }

    /** out += a·x + b·y. */
    public static void addPair(double[] out, double a, double[] x, double b, double[] y, int from, int to) {
        for (int l = from; l < to; l++) {
            out[l] += a * x[l] + b * y[l];
        }
    }

    /** out += a·x, with a weight for each place. */
    public static void addProduct(double[] out, double[] a, double[] x, int from, int to) {
        for (int l = from; l < to; l++) {
            out[l] += a[l] * x[l];
        }
    }

    /** out = out + a·x + b·y, with weights for each place. */
    static void addProducts(double[] out, double[] a, double[] x, double[] b, double[] y, int n) {
        for (int l = 0; l < n; l++) {
            out[l] = out[l] + a[l] * x[l] + b[l] * y[l];
        }
    }
}
