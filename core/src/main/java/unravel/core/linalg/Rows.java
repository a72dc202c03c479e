package unravel.core.linalg;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The innermost loops. C2 vectorises a loop only if it is short and indexes all its arrays alike, so each stands in a
 * method of its own and takes at most four terms. On JDK 17 the shape matters too: a sum must be a chain and not a
 * tree, and Horner's rule is vectorised only now and then.
 */
final class Rows {
    /** The most terms that a caller gathers for one {@link #sum}. */
    static final int MOST = 40;

    private Rows() {}

    /** out = base + Σ w[j]·x[j]. */
    static void sum(double[] out, double @Nullable [] base, double[] w, double[][] x, int count, int n) {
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
    static void setThree(double[] out, double[] a, double[] x, double[] b, double[] y, double[] c, double[] z, int n) {
        for (int l = 0; l < n; l++) {
            out[l] = a[l] * x[l] + b[l] * y[l] + c[l] * z[l];
        }
    }

    /** out += a·x + b·y + c·z. */
    static void addThree(double[] out, double[] a, double[] x, double[] b, double[] y, double[] c, double[] z, int n) {
        for (int l = 0; l < n; l++) {
            out[l] = out[l] + a[l] * x[l] + b[l] * y[l] + c[l] * z[l];
        }
    }

    /** out += a·x, over the whole row. */
    static void addOne(double[] out, double a, double[] x) {
        for (int l = 0; l < out.length; l++) {
            out[l] += a * x[l];
        }
    }

    /** out = s(a·x + b·y), over the whole row. */
    static void setProducts(double[] out, double s, double[] a, double[] x, double[] b, double[] y) {
        for (int l = 0; l < out.length; l++) {
            out[l] = (a[l] * x[l] + b[l] * y[l]) * s;
        }
    }

    /** out = s(a·x − b·y), over the whole row. */
    static void setDifference(double[] out, double s, double[] a, double[] x, double[] b, double[] y) {
        for (int l = 0; l < out.length; l++) {
            out[l] = (a[l] * x[l] - b[l] * y[l]) * s;
        }
    }

    /** out += a·x. */
    static void addProduct(double[] out, double[] a, double[] x, int n) {
        for (int l = 0; l < n; l++) {
            out[l] += a[l] * x[l];
        }
    }

    /** out += x² + y². */
    static void addSquares(double[] out, double[] x, double[] y, int n) {
        for (int l = 0; l < n; l++) {
            out[l] = out[l] + x[l] * x[l] + y[l] * y[l];
        }
    }

    static void multiply(double[] out, double[] factor, int n) {
        for (int l = 0; l < n; l++) {
            out[l] *= factor[l];
        }
    }

    /** out += a·x + b·y. */
    static void addProducts(double[] out, double[] a, double[] x, double[] b, double[] y, int n) {
        for (int l = 0; l < n; l++) {
            out[l] += a[l] * x[l] + b[l] * y[l];
        }
    }

    /** out += a·x − b·y. */
    static void addDifference(double[] out, double[] a, double[] x, double[] b, double[] y, int n) {
        for (int l = 0; l < n; l++) {
            out[l] += a[l] * x[l] - b[l] * y[l];
        }
    }
}
