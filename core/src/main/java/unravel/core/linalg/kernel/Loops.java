package unravel.core.linalg.kernel;

import java.util.Arrays;

/**
 * The innermost loops, with a weight for each place in a row. C2 vectorises a loop only if it is short and indexes all its arrays alike, so each stands in a
 * method of its own and takes at most five terms. On JDK 17 the shape matters too: a sum must be a chain and not a
 * tree, and Horner's rule is vectorised only now and then.
 */
public final class Loops {
    private Loops() {}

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

    /** out = s·u·x, plus what it held if {@code add}. */
    static void scaled(double[] out, boolean add, double s, double[] u, double[] x, int n) {
        if (add) {
            addScaled(out, s, u, x, n);
        } else {
            setScaled(out, s, u, x, n);
        }
    }

    /** out = s(u·x ± v·y), plus what it held if {@code add}. */
    static void scaled(
            double[] out, boolean add, boolean plus, double s, double[] u, double[] x, double[] v, double[] y, int n) {
        if (add && plus) {
            addScaledSum(out, s, u, x, v, y, n);
        } else if (add) {
            addScaledDifference(out, s, u, x, v, y, n);
        } else if (plus) {
            setScaledSum(out, s, u, x, v, y, n);
        } else {
            setScaledDifference(out, s, u, x, v, y, n);
        }
    }

    private static void setScaled(double[] out, double s, double[] u, double[] x, int n) {
        for (int l = 0; l < n; l++) {
            out[l] = u[l] * x[l] * s;
        }
    }

    private static void addScaled(double[] out, double s, double[] u, double[] x, int n) {
        for (int l = 0; l < n; l++) {
            out[l] += u[l] * x[l] * s;
        }
    }

    private static void setScaledSum(double[] out, double s, double[] u, double[] x, double[] v, double[] y, int n) {
        for (int l = 0; l < n; l++) {
            out[l] = (u[l] * x[l] + v[l] * y[l]) * s;
        }
    }

    private static void setScaledDifference(
            double[] out, double s, double[] u, double[] x, double[] v, double[] y, int n) {
        for (int l = 0; l < n; l++) {
            out[l] = (u[l] * x[l] - v[l] * y[l]) * s;
        }
    }

    private static void addScaledSum(double[] out, double s, double[] u, double[] x, double[] v, double[] y, int n) {
        for (int l = 0; l < n; l++) {
            out[l] += (u[l] * x[l] + v[l] * y[l]) * s;
        }
    }

    private static void addScaledDifference(
            double[] out, double s, double[] u, double[] x, double[] v, double[] y, int n) {
        for (int l = 0; l < n; l++) {
            out[l] += (u[l] * x[l] - v[l] * y[l]) * s;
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
