package unravel.numerics.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The loops with the Vector API. It is compiled by itself, and {@link Kernels} loads it by its name. Until the optimising
 * compiler has reached a method, that is a hundred times slower than plain Java. So there are few, with no branch that
 * is first taken late, which would send the method back to the interpreter.
 */
final class VectorKernel implements Kernel {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int WIDTH = SPECIES.length();
    /** The rows or tiles of one call. Short calls get compiled sooner than one long loop. */
    private static final int RUN = 16;

    private static final double[] ZEROS = new double[ALIGNED + LANES];

    VectorKernel() {
        if (WIDTH < 2 || LANES % WIDTH != 0) {
            throw new UnsupportedOperationException("vectors of " + WIDTH + " numbers");
        }
    }

    @Override
    public int tile() {
        return 2 * WIDTH;
    }

    @Override
    public int lead() {
        return ALIGNED;
    }

    @Override
    public void multiply(
            Rows a,
            int first,
            int end,
            double re,
            double im,
            Planes x,
            Planes out,
            boolean add,
            int base,
            int stride,
            int n) {
        int pairs = n - n % (2 * WIDTH);
        int whole = n - n % WIDTH;
        for (int row = first; row < end; row += RUN) {
            int last = Math.min(end, row + RUN);
            if (pairs > 0) {
                sumRowsByPairs(
                        a,
                        row,
                        last,
                        re,
                        im,
                        x.re(),
                        x.im(),
                        out.re(),
                        out.im(),
                        add ? out.re() : ZEROS,
                        add ? out.im() : ZEROS,
                        add ? -1 : 0,
                        base,
                        stride,
                        pairs);
            }
            if (whole > pairs) {
                sumRows(
                        a,
                        row,
                        last,
                        re,
                        im,
                        x.re(),
                        x.im(),
                        out.re(),
                        out.im(),
                        add ? out.re() : ZEROS,
                        add ? out.im() : ZEROS,
                        add ? -1 : 0,
                        base + pairs,
                        stride,
                        WIDTH);
            }
        }
        Kernels.PLAIN.multiply(a, first, end, re, im, x, out, add, base + whole, stride, n - whole);
    }

    /** The product is added to the old planes, at its own place if the mask is −1, and at an aligned one if it is 0. */
    private static void sumRowsByPairs(
            Rows a,
            int first,
            int last,
            double re,
            double im,
            double[] xRe,
            double[] xIm,
            double[] outRe,
            double[] outIm,
            double[] oldRe,
            double[] oldIm,
            int mask,
            int base,
            int stride,
            int n) {
        int[] sources = a.sources;
        double[] values = a.values;
        int[] starts = a.starts;
        for (int row = first; row != last; row++) {
            int start = starts[2 * row];
            int middle = starts[2 * row + 1];
            int end = starts[2 * row + 2];
            for (int column = base; column != base + n; column += 2 * WIDTH) {
                DoubleVector u0 = DoubleVector.zero(SPECIES);
                DoubleVector v0 = u0;
                DoubleVector u1 = u0;
                DoubleVector v1 = u0;
                for (int k = start; k != middle; k++) {
                    DoubleVector value = DoubleVector.broadcast(SPECIES, values[k]);
                    int at = sources[k] * stride + column;
                    u0 = u0.sub(value.mul(load(xIm, at)));
                    v0 = v0.add(value.mul(load(xRe, at)));
                    u1 = u1.sub(value.mul(load(xIm, at + WIDTH)));
                    v1 = v1.add(value.mul(load(xRe, at + WIDTH)));
                }
                for (int k = middle; k != end; k++) {
                    DoubleVector value = DoubleVector.broadcast(SPECIES, values[k]);
                    int at = sources[k] * stride + column;
                    u0 = u0.add(value.mul(load(xRe, at)));
                    v0 = v0.add(value.mul(load(xIm, at)));
                    u1 = u1.add(value.mul(load(xRe, at + WIDTH)));
                    v1 = v1.add(value.mul(load(xIm, at + WIDTH)));
                }
                int at = a.targets[row] * stride + column;
                load(oldRe, old(at, mask)).add(u0.mul(re).sub(v0.mul(im))).intoArray(outRe, at);
                load(oldIm, old(at, mask)).add(v0.mul(re).add(u0.mul(im))).intoArray(outIm, at);
                load(oldRe, old(at + WIDTH, mask))
                        .add(u1.mul(re).sub(v1.mul(im)))
                        .intoArray(outRe, at + WIDTH);
                load(oldIm, old(at + WIDTH, mask))
                        .add(v1.mul(re).add(u1.mul(im)))
                        .intoArray(outIm, at + WIDTH);
            }
        }
    }

    private static void sumRows(
            Rows a,
            int first,
            int last,
            double re,
            double im,
            double[] xRe,
            double[] xIm,
            double[] outRe,
            double[] outIm,
            double[] oldRe,
            double[] oldIm,
            int mask,
            int base,
            int stride,
            int n) {
        int[] sources = a.sources;
        double[] values = a.values;
        int[] starts = a.starts;
        for (int row = first; row != last; row++) {
            int start = starts[2 * row];
            int middle = starts[2 * row + 1];
            int end = starts[2 * row + 2];
            for (int column = base; column != base + n; column += WIDTH) {
                DoubleVector u0 = DoubleVector.zero(SPECIES);
                DoubleVector v0 = u0;
                for (int k = start; k != middle; k++) {
                    DoubleVector value = DoubleVector.broadcast(SPECIES, values[k]);
                    int at = sources[k] * stride + column;
                    u0 = u0.sub(value.mul(load(xIm, at)));
                    v0 = v0.add(value.mul(load(xRe, at)));
                }
                for (int k = middle; k != end; k++) {
                    DoubleVector value = DoubleVector.broadcast(SPECIES, values[k]);
                    int at = sources[k] * stride + column;
                    u0 = u0.add(value.mul(load(xRe, at)));
                    v0 = v0.add(value.mul(load(xIm, at)));
                }
                int at = a.targets[row] * stride + column;
                load(oldRe, old(at, mask)).add(u0.mul(re).sub(v0.mul(im))).intoArray(outRe, at);
                load(oldIm, old(at, mask)).add(v0.mul(re).add(u0.mul(im))).intoArray(outIm, at);
            }
        }
    }

    @Override
    public void multiply(Tiles a, double re, double im, Planes x, Planes out, boolean add, int base) {
        int room = x.re().length - base;
        for (int tile = 0, last; tile < a.size; tile = Math.max(tile + 1, last)) {
            for (last = tile; last < Math.min(a.size, tile + RUN) && a.staysWithin(last, -base, room); ) {
                last++;
            }
            if (last == tile) {
                a.multiply(tile, re, im, x, out, add, base);
            } else {
                sumTiles(
                        a,
                        tile,
                        last,
                        re,
                        im,
                        x.re(),
                        x.im(),
                        out.re(),
                        out.im(),
                        add ? out.re() : ZEROS,
                        add ? out.im() : ZEROS,
                        add ? -1 : 0,
                        base);
            }
        }
    }

    private static void sumTiles(
            Tiles a,
            int first,
            int last,
            double re,
            double im,
            double[] xRe,
            double[] xIm,
            double[] outRe,
            double[] outIm,
            double[] oldRe,
            double[] oldIm,
            int mask,
            int base) {
        int[] sources = a.sources;
        double[][] bands = a.bands;
        int[] starts = a.starts;
        for (int tile = first; tile != last; tile++) {
            int start = starts[2 * tile];
            int middle = starts[2 * tile + 1];
            int end = starts[2 * tile + 2];
            DoubleVector u0 = DoubleVector.zero(SPECIES);
            DoubleVector v0 = u0;
            DoubleVector u1 = u0;
            DoubleVector v1 = u0;
            for (int k = start; k != middle; k++) {
                DoubleVector upper = load(bands[k], ALIGNED);
                DoubleVector lower = load(bands[k], ALIGNED + WIDTH);
                int at = sources[k] + base;
                u0 = u0.sub(upper.mul(load(xIm, at)));
                v0 = v0.add(upper.mul(load(xRe, at)));
                u1 = u1.sub(lower.mul(load(xIm, at + WIDTH)));
                v1 = v1.add(lower.mul(load(xRe, at + WIDTH)));
            }
            for (int k = middle; k != end; k++) {
                DoubleVector upper = load(bands[k], ALIGNED);
                DoubleVector lower = load(bands[k], ALIGNED + WIDTH);
                int at = sources[k] + base;
                u0 = u0.add(upper.mul(load(xRe, at)));
                v0 = v0.add(upper.mul(load(xIm, at)));
                u1 = u1.add(lower.mul(load(xRe, at + WIDTH)));
                v1 = v1.add(lower.mul(load(xIm, at + WIDTH)));
            }
            int at = a.bounds[3 * tile] + base;
            load(oldRe, old(at, mask)).add(u0.mul(re).sub(v0.mul(im))).intoArray(outRe, at);
            load(oldIm, old(at, mask)).add(v0.mul(re).add(u0.mul(im))).intoArray(outIm, at);
            load(oldRe, old(at + WIDTH, mask)).add(u1.mul(re).sub(v1.mul(im))).intoArray(outRe, at + WIDTH);
            load(oldIm, old(at + WIDTH, mask)).add(v1.mul(re).add(u1.mul(im))).intoArray(outIm, at + WIDTH);
        }
    }

    @Override
    public void weigh(Terms terms, Planes out, int base, int rows, int stride, int n) {
        int fours = rows - rows % 4;
        for (int row = 0; row < fours; row += RUN) {
            sumWeightedByFours(
                    terms.arrays,
                    terms.size,
                    out.re(),
                    out.im(),
                    base + row * stride,
                    Math.min(RUN, fours - row),
                    stride,
                    n);
        }
        for (int row = fours; row < rows; row += 2) {
            sumWeighted(
                    terms.arrays,
                    terms.size,
                    out.re(),
                    out.im(),
                    base + row * stride,
                    base + Math.min(row + 1, rows - 1) * stride,
                    n);
        }
    }

    /** Four rows share the reading of the weights. */
    private static void sumWeightedByFours(
            double[][] arrays, int size, double[] outRe, double[] outIm, int base, int rows, int stride, int n) {
        for (int first = base; first != base + rows * stride; first += 4 * stride) {
            for (int lane = 0; lane != n; lane += WIDTH) {
                int at0 = first + lane;
                int at1 = at0 + stride;
                int at2 = at1 + stride;
                int at3 = at2 + stride;
                DoubleVector zero = DoubleVector.zero(SPECIES);
                DoubleVector u0 = zero;
                DoubleVector v0 = zero;
                DoubleVector u1 = zero;
                DoubleVector v1 = zero;
                DoubleVector u2 = zero;
                DoubleVector v2 = zero;
                DoubleVector u3 = zero;
                DoubleVector v3 = zero;
                for (int j = 0; j != size; j += 4) {
                    DoubleVector w = load(arrays[j], lane);
                    double[] x = arrays[j + 1];
                    u0 = u0.add(w.mul(load(x, at0)));
                    u1 = u1.add(w.mul(load(x, at1)));
                    u2 = u2.add(w.mul(load(x, at2)));
                    u3 = u3.add(w.mul(load(x, at3)));
                    w = load(arrays[j + 2], lane);
                    x = arrays[j + 3];
                    v0 = v0.add(w.mul(load(x, at0)));
                    v1 = v1.add(w.mul(load(x, at1)));
                    v2 = v2.add(w.mul(load(x, at2)));
                    v3 = v3.add(w.mul(load(x, at3)));
                }
                u0.intoArray(outRe, at0);
                v0.intoArray(outIm, at0);
                u1.intoArray(outRe, at1);
                v1.intoArray(outIm, at1);
                u2.intoArray(outRe, at2);
                v2.intoArray(outIm, at2);
                u3.intoArray(outRe, at3);
                v3.intoArray(outIm, at3);
            }
        }
    }

    /** Two rows, which may be the same one. */
    private static void sumWeighted(
            double[][] arrays, int size, double[] outRe, double[] outIm, int upper, int lower, int n) {
        for (int lane = 0; lane != n; lane += WIDTH) {
            DoubleVector a = DoubleVector.zero(SPECIES);
            DoubleVector b = a;
            DoubleVector c = a;
            DoubleVector d = a;
            for (int j = 0; j != size; j += 4) {
                DoubleVector w = load(arrays[j], lane);
                double[] x = arrays[j + 1];
                a = a.add(w.mul(load(x, upper + lane)));
                c = c.add(w.mul(load(x, lower + lane)));
                w = load(arrays[j + 2], lane);
                x = arrays[j + 3];
                b = b.add(w.mul(load(x, upper + lane)));
                d = d.add(w.mul(load(x, lower + lane)));
            }
            a.intoArray(outRe, upper + lane);
            b.intoArray(outIm, upper + lane);
            c.intoArray(outRe, lower + lane);
            d.intoArray(outIm, lower + lane);
        }
    }

    @Override
    public void dot(
            double[] a,
            double[] b,
            double sign,
            double[] c,
            double[] d,
            double[] out,
            int base,
            int rows,
            int stride,
            int n) {
        for (int lane = 0; lane != n; lane += WIDTH) {
            sumProducts(a, b, sign, c, d, out, lane, base + lane, rows, stride);
        }
    }

    private static void sumProducts(
            double[] a,
            double[] b,
            double sign,
            double[] c,
            double[] d,
            double[] out,
            int lane,
            int first,
            int rows,
            int stride) {
        DoubleVector sum = DoubleVector.zero(SPECIES);
        for (int row = 0, at = first; row != rows; row++, at += stride) {
            sum = sum.add(load(a, at)
                    .mul(load(b, at))
                    .add(load(c, at).mul(load(d, at)).mul(sign)));
        }
        sum.intoArray(out, lane);
    }

    @Override
    public void addToFour(double[][] outs, double[][] weights, double[][] x, int count, int from, int to) {
        int whole = to - (to - from) % (2 * WIDTH);
        sumIntoFour(outs, weights, x, count, from, whole);
        Kernels.PLAIN.addToFour(outs, weights, x, count, whole, to);
    }

    private static void sumIntoFour(double[][] outs, double[][] weights, double[][] x, int count, int from, int to) {
        double[] w0 = weights[0];
        double[] w1 = weights[1];
        double[] w2 = weights[2];
        double[] w3 = weights[3];
        for (int at = from; at != to; at += 2 * WIDTH) {
            DoubleVector a0 = load(outs[0], at);
            DoubleVector a1 = load(outs[0], at + WIDTH);
            DoubleVector b0 = load(outs[1], at);
            DoubleVector b1 = load(outs[1], at + WIDTH);
            DoubleVector c0 = load(outs[2], at);
            DoubleVector c1 = load(outs[2], at + WIDTH);
            DoubleVector d0 = load(outs[3], at);
            DoubleVector d1 = load(outs[3], at + WIDTH);
            for (int j = 0; j != count; j++) {
                DoubleVector upper = load(x[j], at);
                DoubleVector lower = load(x[j], at + WIDTH);
                a0 = a0.add(upper.mul(w0[j]));
                a1 = a1.add(lower.mul(w0[j]));
                b0 = b0.add(upper.mul(w1[j]));
                b1 = b1.add(lower.mul(w1[j]));
                c0 = c0.add(upper.mul(w2[j]));
                c1 = c1.add(lower.mul(w2[j]));
                d0 = d0.add(upper.mul(w3[j]));
                d1 = d1.add(lower.mul(w3[j]));
            }
            a0.intoArray(outs[0], at);
            a1.intoArray(outs[0], at + WIDTH);
            b0.intoArray(outs[1], at);
            b1.intoArray(outs[1], at + WIDTH);
            c0.intoArray(outs[2], at);
            c1.intoArray(outs[2], at + WIDTH);
            d0.intoArray(outs[3], at);
            d1.intoArray(outs[3], at + WIDTH);
        }
    }

    private static int old(int at, int mask) {
        return (at & mask) + (ALIGNED & ~mask);
    }

    private static DoubleVector load(double[] plane, int at) {
        return DoubleVector.fromArray(SPECIES, plane, at);
    }
}
