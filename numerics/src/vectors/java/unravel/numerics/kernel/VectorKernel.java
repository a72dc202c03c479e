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

    /** What a product is added to if it is to overwrite. Having no columns, it is read at one place. */
    private static final Planes ZEROS = new Planes(0, new double[ALIGNED + LANES], new double[ALIGNED + LANES]);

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
            Rows a, int first, int end, double re, double im, Planes x, Planes out, boolean add, int base, int n) {
        int pairs = n - n % (2 * WIDTH);
        int whole = n - n % WIDTH;
        for (int row = first; row < end; row += RUN) {
            int last = Math.min(end, row + RUN);
            if (pairs > 0) {
                sumRowsByPairs(a, row, last, re, im, x, out, add ? out : ZEROS, base, pairs);
            }
            if (whole > pairs) {
                sumRows(a, row, last, re, im, x, out, add ? out : ZEROS, base + pairs);
            }
        }
        Kernels.PLAIN.multiply(a, first, end, re, im, x, out, add, base + whole, n - whole);
    }

    /** The product is added to the old planes, two vectors at a time. */
    private static void sumRowsByPairs(
            Rows a, int first, int last, double re, double im, Planes x, Planes out, Planes old, int base, int n) {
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
                    int at = sources[k] * x.columns + column;
                    u0 = u0.sub(value.mul(load(x.im, at)));
                    v0 = v0.add(value.mul(load(x.re, at)));
                    u1 = u1.sub(value.mul(load(x.im, at + WIDTH)));
                    v1 = v1.add(value.mul(load(x.re, at + WIDTH)));
                }
                for (int k = middle; k != end; k++) {
                    DoubleVector value = DoubleVector.broadcast(SPECIES, values[k]);
                    int at = sources[k] * x.columns + column;
                    u0 = u0.add(value.mul(load(x.re, at)));
                    v0 = v0.add(value.mul(load(x.im, at)));
                    u1 = u1.add(value.mul(load(x.re, at + WIDTH)));
                    v1 = v1.add(value.mul(load(x.im, at + WIDTH)));
                }
                int at = a.targets[row] * x.columns + column;
                load(old.re, place(old, at)).add(u0.mul(re).sub(v0.mul(im))).intoArray(out.re, at);
                load(old.im, place(old, at)).add(v0.mul(re).add(u0.mul(im))).intoArray(out.im, at);
                load(old.re, place(old, at + WIDTH))
                        .add(u1.mul(re).sub(v1.mul(im)))
                        .intoArray(out.re, at + WIDTH);
                load(old.im, place(old, at + WIDTH))
                        .add(v1.mul(re).add(u1.mul(im)))
                        .intoArray(out.im, at + WIDTH);
            }
        }
    }

    private static void sumRows(
            Rows a, int first, int last, double re, double im, Planes x, Planes out, Planes old, int base) {
        for (int row = first; row != last; row++) {
            int middle = a.starts[2 * row + 1];
            DoubleVector u = DoubleVector.zero(SPECIES);
            DoubleVector v = u;
            for (int k = a.starts[2 * row]; k != middle; k++) {
                DoubleVector value = DoubleVector.broadcast(SPECIES, a.values[k]);
                int at = a.sources[k] * x.columns + base;
                u = u.sub(value.mul(load(x.im, at)));
                v = v.add(value.mul(load(x.re, at)));
            }
            for (int k = middle, end = a.starts[2 * row + 2]; k != end; k++) {
                DoubleVector value = DoubleVector.broadcast(SPECIES, a.values[k]);
                int at = a.sources[k] * x.columns + base;
                u = u.add(value.mul(load(x.re, at)));
                v = v.add(value.mul(load(x.im, at)));
            }
            int at = a.targets[row] * x.columns + base;
            load(old.re, place(old, at)).add(u.mul(re).sub(v.mul(im))).intoArray(out.re, at);
            load(old.im, place(old, at)).add(v.mul(re).add(u.mul(im))).intoArray(out.im, at);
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
                sumTiles(a, tile, last, re, im, x, out, add ? out : ZEROS, base);
            }
        }
    }

    private static void sumTiles(
            Tiles a, int first, int last, double re, double im, Planes x, Planes out, Planes old, int base) {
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
                u0 = u0.sub(upper.mul(load(x.im, at)));
                v0 = v0.add(upper.mul(load(x.re, at)));
                u1 = u1.sub(lower.mul(load(x.im, at + WIDTH)));
                v1 = v1.add(lower.mul(load(x.re, at + WIDTH)));
            }
            for (int k = middle; k != end; k++) {
                DoubleVector upper = load(bands[k], ALIGNED);
                DoubleVector lower = load(bands[k], ALIGNED + WIDTH);
                int at = sources[k] + base;
                u0 = u0.add(upper.mul(load(x.re, at)));
                v0 = v0.add(upper.mul(load(x.im, at)));
                u1 = u1.add(lower.mul(load(x.re, at + WIDTH)));
                v1 = v1.add(lower.mul(load(x.im, at + WIDTH)));
            }
            int at = a.bounds[3 * tile] + base;
            load(old.re, place(old, at)).add(u0.mul(re).sub(v0.mul(im))).intoArray(out.re, at);
            load(old.im, place(old, at)).add(v0.mul(re).add(u0.mul(im))).intoArray(out.im, at);
            load(old.re, place(old, at + WIDTH)).add(u1.mul(re).sub(v1.mul(im))).intoArray(out.re, at + WIDTH);
            load(old.im, place(old, at + WIDTH)).add(v1.mul(re).add(u1.mul(im))).intoArray(out.im, at + WIDTH);
        }
    }

    @Override
    public void weigh(WeightedSum terms, Planes out, int base, int rows, int n) {
        int stride = out.columns;
        int fours = rows - rows % 4;
        for (int row = 0; row < fours; row += RUN) {
            sumWeightedByFours(terms.arrays, terms.size, out, base + row * stride, Math.min(RUN, fours - row), n);
        }
        for (int row = fours; row < rows; row += 2) {
            int upper = base + row * stride;
            sumWeighted(terms.arrays, terms.size, out, upper, row + 1 < rows ? upper + stride : upper, n);
        }
    }

    /** Four rows share the reading of the weights. */
    private static void sumWeightedByFours(double[][] arrays, int size, Planes out, int base, int rows, int n) {
        int stride = out.columns;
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
                u0.intoArray(out.re, at0);
                v0.intoArray(out.im, at0);
                u1.intoArray(out.re, at1);
                v1.intoArray(out.im, at1);
                u2.intoArray(out.re, at2);
                v2.intoArray(out.im, at2);
                u3.intoArray(out.re, at3);
                v3.intoArray(out.im, at3);
            }
        }
    }

    /** Two rows, which may be the same one. */
    private static void sumWeighted(double[][] arrays, int size, Planes out, int upper, int lower, int n) {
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
            a.intoArray(out.re, upper + lane);
            b.intoArray(out.im, upper + lane);
            c.intoArray(out.re, lower + lane);
            d.intoArray(out.im, lower + lane);
        }
    }

    @Override
    public void dot(Planes a, Planes b, boolean imaginary, double[] out, int base, int rows, int stride, int n) {
        for (int lane = 0; lane != n; lane += WIDTH) {
            double[] withRe = imaginary ? b.im : b.re;
            sumProducts(a, withRe, imaginary ? -1 : 1, imaginary ? b.re : b.im, out, lane, base + lane, rows, stride);
        }
    }

    private static void sumProducts(
            Planes a, double[] b, double sign, double[] c, double[] out, int lane, int first, int rows, int stride) {
        DoubleVector sum = DoubleVector.zero(SPECIES);
        for (int row = 0, at = first; row != rows; row++, at += stride) {
            DoubleVector second = load(a.im, at).mul(load(c, at)).mul(sign);
            sum = sum.add(load(a.re, at).mul(load(b, at)).add(second));
        }
        sum.intoArray(out, lane);
    }

    /** The place at which the old planes are read, without a branch. */
    private static int place(Planes old, int at) {
        int mask = -old.columns >> 31;
        return (at & mask) + (ALIGNED & ~mask);
    }

    private static DoubleVector load(double[] plane, int at) {
        return DoubleVector.fromArray(SPECIES, plane, at);
    }
}
