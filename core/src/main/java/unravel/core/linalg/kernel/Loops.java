package unravel.core.linalg.kernel;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The innermost loops. C2 vectorises a loop only if it is short and indexes all its arrays alike, so each stands in a
 * method of its own and takes at most four terms. On JDK 17 the shape matters too: a sum must be a chain and not a
 * tree, and Horner's rule is vectorised only now and then.
 */
public final class Loops {
    private Loops() {}

    /** out = base + Σ w[j]·x[j]. */
    public static void sum(double[] out, double @Nullable [] base, double[] w, double[][] x, int count, int n) {
        double[] from = base;
        int j = 0;
        for (; j + 4 <= count; j += 4) {
            four(out, from, w[j], x[j], w[j + 1], x[j + 1], w[j + 2], x[j + 2], w[j + 3], x[j + 3], n);
            from = out;
        }
        if (count - j == 3) {
            four(out, from, w[j], x[j], w[j + 1], x[j + 1], w[j + 2], x[j + 2], 0, x[j], n);
        } else if (count > j) {
            two(out, from, w[j], x[j], count - j == 2 ? w[j + 1] : 0, x[count - 1], n);
        } else if (from == null) {
            Arrays.fill(out, 0, n, 0);
        } else if (count == 0) {
            System.arraycopy(from, 0, out, 0, n);
        }
    }

    /** out = Σ w[j]·x[j] with a weight for each place. */
    public static void sum(double[] out, double[][] w, double[][] x, int count, int n) {
        int j = count < 3 ? 0 : 3;
        if (j == 0) {
            Arrays.fill(out, 0, n, 0);
        } else {
            setThree(out, w[0], x[0], w[1], x[1], w[2], x[2], n);
        }
        for (; j + 3 <= count; j += 3) {
            addThree(out, w[j], x[j], w[j + 1], x[j + 1], w[j + 2], x[j + 2], n);
        }
        for (; j < count; j++) {
            addProduct(out, w[j], x[j], n);
        }
    }

    /** out = a·u·x + b·v·y, plus what it held if {@code add}. */
    static void weighted(
            double[] out, boolean add, double a, double[] u, double[] x, double b, double[] v, double[] y, int n) {
        if (add) {
            addWeighted(out, a, u, x, b, v, y, n);
        } else {
            setWeighted(out, a, u, x, b, v, y, n);
        }
    }

    private static void setWeighted(
            double[] out, double a, double[] u, double[] x, double b, double[] v, double[] y, int n) {
        for (int l = 0; l < n; l++) {
            out[l] = u[l] * x[l] * a + v[l] * y[l] * b;
        }
    }

    private static void addWeighted(
            double[] out, double a, double[] u, double[] x, double b, double[] v, double[] y, int n) {
        for (int l = 0; l < n; l++) {
            out[l] = out[l] + u[l] * x[l] * a + v[l] * y[l] * b;
        }
    }

    static void four(
            double[] out,
            double @Nullable [] base,
            double a,
            double[] x,
            double b,
            double[] y,
            double c,
            double[] z,
            double d,
            double[] u,
            int n) {
        if (base == null) {
            setFour(out, a, x, b, y, c, z, d, u, n);
        } else {
            addFour(out, base, a, x, b, y, c, z, d, u, n);
        }
    }

    static void two(double[] out, double @Nullable [] base, double a, double[] x, double b, double[] y, int n) {
        if (base == null) {
            setTwo(out, a, x, b, y, n);
        } else {
            addTwo(out, base, a, x, b, y, n);
        }
    }

    private static void setFour(
            double[] out,
            double a,
            double[] x,
            double b,
            double[] y,
            double c,
            double[] z,
            double d,
            double[] u,
            int n) {
        for (int l = 0; l < n; l++) {
            out[l] = a * x[l] + b * y[l] + c * z[l] + d * u[l];
        }
    }

    private static void addFour(
            double[] out,
            double[] base,
            double a,
            double[] x,
            double b,
            double[] y,
            double c,
            double[] z,
            double d,
            double[] u,
            int n) {
        for (int l = 0; l < n; l++) {
            out[l] = base[l] + a * x[l] + b * y[l] + c * z[l] + d * u[l];
        }
    }

    private static void setTwo(double[] out, double a, double[] x, double b, double[] y, int n) {
        for (int l = 0; l < n; l++) {
            out[l] = a * x[l] + b * y[l];
        }
    }

    private static void addTwo(double[] out, double[] base, double a, double[] x, double b, double[] y, int n) {
        for (int l = 0; l < n; l++) {
            out[l] = base[l] + (a * x[l] + b * y[l]);
        }
    }

    /** out = a·x + b·y + c·z. */
    public static void setThree(
            double[] out, double[] a, double[] x, double[] b, double[] y, double[] c, double[] z, int n) {
        for (int l = 0; l < n; l++) {
            out[l] = a[l] * x[l] + b[l] * y[l] + c[l] * z[l];
        }
    }

    /** out += a·x + b·y + c·z. */
    private static void addThree(
            double[] out, double[] a, double[] x, double[] b, double[] y, double[] c, double[] z, int n) {
        for (int l = 0; l < n; l++) {
            out[l] = out[l] + a[l] * x[l] + b[l] * y[l] + c[l] * z[l];
        }
    }

    /** out += a·x. */
    public static void addProduct(double[] out, double[] a, double[] x, int n) {
        for (int l = 0; l < n; l++) {
            out[l] += a[l] * x[l];
        }
    }

    /** out += x² + y². */
    public static void addSquares(double[] out, double[] x, double[] y, int n) {
        for (int l = 0; l < n; l++) {
            out[l] = out[l] + x[l] * x[l] + y[l] * y[l];
        }
    }

    public static void multiply(double[] out, double[] factor, int n) {
        for (int l = 0; l < n; l++) {
            out[l] *= factor[l];
        }
    }

    /** out += a·x + b·y. */
    public static void addProducts(double[] out, double[] a, double[] x, double[] b, double[] y, int n) {
        for (int l = 0; l < n; l++) {
            out[l] += a[l] * x[l] + b[l] * y[l];
        }
    }

    /** out += a·x − b·y. */
    public static void addDifference(double[] out, double[] a, double[] x, double[] b, double[] y, int n) {
        for (int l = 0; l < n; l++) {
            out[l] += a[l] * x[l] - b[l] * y[l];
        }
    }
}
