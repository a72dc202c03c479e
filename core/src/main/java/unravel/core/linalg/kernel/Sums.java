package unravel.core.linalg.kernel;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Sums of rows with one weight each. The loops are shaped as {@link Loops} explains. */
public final class Sums {
    private Sums() {}

    /** The list 0, 1, 2, … for a sum that takes the rows as they come. */
    public static int[] inOrder(int count) {
        return IntStream.range(0, count).toArray();
    }

    /** out = base + s·Σ w[j]·x[at[j]]. */
    public static void sum(
            double[] out, double @Nullable [] base, double s, double[] w, double[][] x, int[] at, int count, int n) {
        double[] from = base;
        int j = 0;
        if (from == null && count % 4 == 1 && count > 1) {
            setFive(
                    out, s * w[0], x[at[0]], s * w[1], x[at[1]], s * w[2], x[at[2]], s * w[3], x[at[3]], s * w[4],
                    x[at[4]], n);
            from = out;
            j = 5;
        }
        for (; j + 3 <= count; j += 4) {
            double last = j + 3 < count ? s * w[j + 3] : 0;
            double[] fourth = x[at[j + 3 < count ? j + 3 : j]];
            if (from == null) {
                setFour(
                        out,
                        s * w[j],
                        x[at[j]],
                        s * w[j + 1],
                        x[at[j + 1]],
                        s * w[j + 2],
                        x[at[j + 2]],
                        last,
                        fourth,
                        n);
            } else {
                addFour(
                        out,
                        from,
                        s * w[j],
                        x[at[j]],
                        s * w[j + 1],
                        x[at[j + 1]],
                        s * w[j + 2],
                        x[at[j + 2]],
                        last,
                        fourth,
                        n);
            }
            from = out;
        }
        if (j < count && from == null) {
            setTwo(out, s * w[j], x[at[j]], count - j == 2 ? s * w[j + 1] : 0, x[at[count - 1]], n);
        } else if (from == null) {
            Arrays.fill(out, 0, n, 0);
        } else if (count - j == 2) {
            addTwo(out, from, s * w[j], x[at[j]], s * w[j + 1], x[at[j + 1]], n);
        } else if (count - j == 1) {
            addOne(out, from, s * w[j], x[at[j]], n);
        } else if (count == 0) {
            System.arraycopy(from, 0, out, 0, n);
        }
    }

    /** out = base + a·x. */
    public static void addOne(double[] out, double[] base, double a, double[] x, int n) {
        for (int l = 0; l < n; l++) {
            out[l] = base[l] + a * x[l];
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

    private static void setFive(
            double[] out,
            double a,
            double[] x,
            double b,
            double[] y,
            double c,
            double[] z,
            double d,
            double[] u,
            double e,
            double[] v,
            int n) {
        for (int l = 0; l < n; l++) {
            out[l] = a * x[l] + b * y[l] + c * z[l] + d * u[l] + e * v[l];
        }
    }
}
