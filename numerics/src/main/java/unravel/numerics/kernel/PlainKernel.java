package unravel.numerics.kernel;

import java.util.Arrays;

/**
 * The loops in plain Java. Four columns share the reading of an entry, and keep their sums in registers. The last of the
 * four comes first, so that one test of the bounds serves all.
 */
final class PlainKernel implements Kernel {
    /** The JIT compiler vectorises a loop that indexes all its arrays alike. So a band is copied first, and must be long. */
    private static final int TILE = 512;

    private static final ThreadLocal<double[][]> SCRATCH = ThreadLocal.withInitial(() -> new double[4][TILE]);

    /** The two planes of a weighted sum, and weights that are repeated for every row, at the places of their numbers. */
    private static final ThreadLocal<double[][]> SPREAD = ThreadLocal.withInitial(() -> new double[3][0]);

    @Override
    public int tile() {
        return TILE;
    }

    @Override
    public int lead() {
        return 0;
    }

    @Override
    public void multiply(
            Rows a, int first, int end, double re, double im, Planes x, Planes out, boolean add, int base, int n) {
        int whole = n - n % 4;
        for (int row = first; whole > 0 && row < end; row++) {
            multiplyByFours(a, row, re, im, x, out, add, base, whole);
        }
        for (int column = whole; column < n; column++) {
            multiplyColumn(a, first, end, re, im, x, out, add, base + column);
        }
    }

    private static void multiplyByFours(
            Rows a, int row, double re, double im, Planes x, Planes out, boolean add, int base, int n) {
        int stride = x.columns;
        int[] sources = a.sources;
        double[] values = a.values;
        int start = a.starts[2 * row];
        int middle = a.starts[2 * row + 1];
        int end = a.starts[2 * row + 2];
        for (int column = base; column != base + n; column += 4) {
            double a3 = 0;
            double b3 = 0;
            double a0 = 0;
            double b0 = 0;
            double a1 = 0;
            double b1 = 0;
            double a2 = 0;
            double b2 = 0;
            for (int k = start; k != middle; k++) {
                int at = sources[k] * stride + column;
                double value = values[k];
                a3 -= value * x.im[at + 3];
                b3 += value * x.re[at + 3];
                a0 -= value * x.im[at];
                b0 += value * x.re[at];
                a1 -= value * x.im[at + 1];
                b1 += value * x.re[at + 1];
                a2 -= value * x.im[at + 2];
                b2 += value * x.re[at + 2];
            }
            for (int k = middle; k != end; k++) {
                int at = sources[k] * stride + column;
                double value = values[k];
                a3 += value * x.re[at + 3];
                b3 += value * x.im[at + 3];
                a0 += value * x.re[at];
                b0 += value * x.im[at];
                a1 += value * x.re[at + 1];
                b1 += value * x.im[at + 1];
                a2 += value * x.re[at + 2];
                b2 += value * x.im[at + 2];
            }
            int at = a.targets[row] * stride + column;
            store(re, im, a3, b3, out, at + 3, add);
            store(re, im, a0, b0, out, at, add);
            store(re, im, a1, b1, out, at + 1, add);
            store(re, im, a2, b2, out, at + 2, add);
        }
    }

    private static void multiplyColumn(
            Rows a, int first, int end, double re, double im, Planes x, Planes out, boolean add, int base) {
        int stride = x.columns;
        int[] sources = a.sources;
        double[] values = a.values;
        for (int row = first, k = a.starts[2 * first]; row < end; row++) {
            double u = 0;
            double v = 0;
            for (int middle = a.starts[2 * row + 1]; k != middle; k++) {
                u -= values[k] * x.im[sources[k] * stride + base];
                v += values[k] * x.re[sources[k] * stride + base];
            }
            for (int last = a.starts[2 * row + 2]; k != last; k++) {
                u += values[k] * x.re[sources[k] * stride + base];
                v += values[k] * x.im[sources[k] * stride + base];
            }
            store(re, im, u, v, out, a.targets[row] * stride + base, add);
        }
    }

    static void store(double re, double im, double a, double b, Planes out, int at, boolean add) {
        out.re[at] = (add ? out.re[at] : 0) + (re * a - im * b);
        out.im[at] = (add ? out.im[at] : 0) + (re * b + im * a);
    }

    @Override
    public void multiply(Tiles a, double re, double im, Planes x, Planes out, boolean add, int base) {
        double[][] scratch = SCRATCH.get();
        double[] u = scratch[0];
        double[] v = scratch[1];
        for (int tile = 0; tile < a.size; tile++) {
            int first = a.bounds[3 * tile];
            int n = Math.min(TILE, a.dimension - first);
            sumBands(a, a.starts[2 * tile], a.starts[2 * tile + 1], x.im(), base, n, u, true, scratch);
            for (int j = 0; j < n; j++) {
                u[j] = -u[j];
            }
            sumBands(a, a.starts[2 * tile], a.starts[2 * tile + 1], x.re(), base, n, v, true, scratch);
            sumBands(a, a.starts[2 * tile + 1], a.starts[2 * tile + 2], x.re(), base, n, u, false, scratch);
            sumBands(a, a.starts[2 * tile + 1], a.starts[2 * tile + 2], x.im(), base, n, v, false, scratch);
            storeTile(re, u, -im, v, out.re(), base + first, n, add, scratch[2]);
            storeTile(re, v, im, u, out.im(), base + first, n, add, scratch[2]);
        }
    }

    private static void sumBands(
            Tiles a, int first, int end, double[] x, int base, int n, double[] sum, boolean fresh, double[][] scratch) {
        Arrays.fill(sum, 0, fresh ? n : 0, 0);
        for (int k = first; k < end; k += 2) {
            double[] one = shifted(x, base, a.sources[k], a.dimension, n, scratch[2]);
            if (k + 1 < end) {
                double[] other = shifted(x, base, a.sources[k + 1], a.dimension, n, scratch[3]);
                Sums.addProducts(sum, a.bands[k], one, a.bands[k + 1], other, n);
            } else {
                Sums.addProduct(sum, a.bands[k], one, 0, n);
            }
        }
    }

    /** Copies amplitudes from {@code source} on, with zeros for those outside the state. */
    private static double[] shifted(double[] x, int base, int source, int dimension, int n, double[] copy) {
        int from = Math.max(0, -source);
        int to = Math.min(n, dimension - source);
        Arrays.fill(copy, 0, from, 0);
        System.arraycopy(x, base + source + from, copy, from, to - from);
        Arrays.fill(copy, to, n, 0);
        return copy;
    }

    private static void storeTile(
            double a, double[] x, double b, double[] y, double[] out, int at, int n, boolean add, double[] copy) {
        if (add) {
            System.arraycopy(out, at, copy, 0, n);
        } else {
            Arrays.fill(copy, 0, n, 0);
        }
        Sums.addPair(copy, a, x, b, y, 0, n);
        System.arraycopy(copy, 0, out, at, n);
    }

    @Override
    public void weigh(WeightedSum terms, Planes out, int base, int rows, int n) {
        int end = base + rows * out.columns;
        if (SPREAD.get()[0].length < end) {
            SPREAD.set(new double[3][out.re.length]);
        }
        double[][] scratch = SPREAD.get();
        Arrays.fill(scratch[0], base, end, 0);
        Arrays.fill(scratch[1], base, end, 0);
        for (int j = 0; j < terms.size; j += 2) {
            double[] weights = terms.arrays[j];
            if (j == 0 || weights != terms.arrays[j - 2]) {
                System.arraycopy(weights, 0, scratch[2], base, out.columns);
                for (int done = out.columns; base + done < end; done *= 2) {
                    System.arraycopy(scratch[2], base, scratch[2], base + done, Math.min(done, end - base - done));
                }
            }
            Sums.addProduct(scratch[j / 2 % 2], scratch[2], terms.arrays[j + 1], base, end);
        }
        System.arraycopy(scratch[0], base, out.re, base, end - base);
        System.arraycopy(scratch[1], base, out.im, base, end - base);
    }

    @Override
    public void dot(Planes x, Planes y, boolean imaginary, double[] out, int base, int rows, int stride, int n) {
        double[] a = x.re;
        double[] b = imaginary ? y.im : y.re;
        double[] c = x.im;
        double[] d = imaginary ? y.re : y.im;
        double sign = imaginary ? -1 : 1;
        for (int lane = 0; lane < n; lane += 4) {
            double s3 = 0;
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            for (int row = 0, at = base + lane; row != rows; row++, at += stride) {
                s3 += a[at + 3] * b[at + 3] + sign * (c[at + 3] * d[at + 3]);
                s0 += a[at] * b[at] + sign * (c[at] * d[at]);
                s1 += a[at + 1] * b[at + 1] + sign * (c[at + 1] * d[at + 1]);
                s2 += a[at + 2] * b[at + 2] + sign * (c[at + 2] * d[at + 2]);
            }
            out[lane + 3] = s3;
            out[lane] = s0;
            out[lane + 1] = s1;
            out[lane + 2] = s2;
        }
    }
}
