package unravel.numerics.storage;

import java.util.Arrays;
import unravel.numerics.dense.Dense;

/**
 * Σ sₖ|vₘ⟩⟨vₙ| over a few pairs of vectors of a shared basis, in memory that grows with the pairs alone. The d² jumps
 * between the eigenstates of a Hamiltonian are such matrices. Algebra within one basis stays in this form.
 */
public final class Dyads extends Storage {
    private final Basis basis;

    /** m·d + n for each pair, rising. */
    private final int[] places;

    /** The real and the imaginary part of each sₖ in turn. */
    private final double[] values;

    /** It keeps the arrays. */
    public Dyads(int dimension, Basis basis, int[] places, double[] values) {
        super(dimension);
        this.basis = basis;
        this.places = places;
        this.values = values;
    }

    public Basis basis() {
        return basis;
    }

    /** The same numbers between the vectors of another basis. */
    public Dyads in(Basis other) {
        return new Dyads(dimension, other, places, values);
    }

    /** Visits m, n and sₖ. */
    public void forEachPair(Visitor visitor) {
        for (int k = 0; k < places.length; k++) {
            visitor.visit(places[k] / dimension, places[k] % dimension, values[2 * k], values[2 * k + 1]);
        }
    }

    /** ‖Aψ‖², from the coordinates of ψ in the basis. */
    public double imageNormSquared(double[] re, double[] im) {
        double sum = 0;
        for (int k = 0; k < places.length; ) {
            int first = places[k] / dimension * dimension;
            double x = 0;
            double y = 0;
            for (; k < places.length && places[k] < first + dimension; k++) {
                int n = places[k] - first;
                x += values[2 * k] * re[n] - values[2 * k + 1] * im[n];
                y += values[2 * k] * im[n] + values[2 * k + 1] * re[n];
            }
            sum += x * x + y * y;
        }
        return sum;
    }

    @Override
    void addRow(int row, Row out) {
        if (basis.isStandard()) {
            for (int k = firstOfRow(row); k < places.length && places[k] < (row + 1) * dimension; k++) {
                out.add(places[k] % dimension, values[2 * k], values[2 * k + 1]);
            }
            return;
        }
        Dense bra = new Dense(1, dimension);
        forEachPair((m, n, re, im) -> {
            double x = basis.rows().re()[m * dimension + row];
            double y = imaginary(m * dimension + row);
            addVector(x * re - y * im, -(x * im + y * re), n, bra.re(), bra.im());
        });
        for (int column = 0; column < dimension; column++) {
            out.add(column, bra.re()[column], -bra.im()[column]);
        }
    }

    @Override
    public void forEach(Visitor visitor) {
        if (basis.isStandard()) {
            forEachPair(visitor);
        } else {
            super.forEach(visitor);
        }
    }

    @Override
    public Dense dense() {
        return basis.isStandard() || places.length < dimension
                ? super.dense()
                : basis.outOf(in(Basis.STANDARD).dense());
    }

    @Override
    public void addProduct(double re, double im, double[] xRe, double[] xIm, double[] outRe, double[] outIm) {
        for (int k = 0; k < places.length; k++) {
            double a = re * values[2 * k] - im * values[2 * k + 1];
            double b = re * values[2 * k + 1] + im * values[2 * k];
            int m = places[k] / dimension;
            int n = places[k] % dimension;
            if (basis.isStandard()) {
                outRe[m] += a * xRe[n] - b * xIm[n];
                outIm[m] += a * xIm[n] + b * xRe[n];
                continue;
            }
            double x = 0;
            double y = 0;
            double[] real = basis.rows().re();
            for (int j = 0, at = n * dimension; j < dimension; j++, at++) {
                x += real[at] * xRe[j] + imaginary(at) * xIm[j];
                y += real[at] * xIm[j] - imaginary(at) * xRe[j];
            }
            addVector(a * x - b * y, a * y + b * x, m, outRe, outIm);
        }
    }

    @Override
    Product prepare() {
        return basis.isStandard() ? super.prepare() : Product.of(dense().freeze());
    }

    /** Outside the standard basis this counts every entry, zero or not. */
    @Override
    public int entries() {
        return basis.isStandard() || isZero() ? places.length : dimension * dimension;
    }

    @Override
    public boolean isZero() {
        return places.length == 0;
    }

    @Override
    public long bytes() {
        return 20L * places.length;
    }

    @Override
    public Storage plus(Storage other) {
        if (!(other instanceof Dyads that && basis.equals(that.basis))) {
            return super.plus(other);
        }
        DyadsBuilder sum = new DyadsBuilder(dimension, basis);
        forEachPair(sum::add);
        that.forEachPair(sum::add);
        return sum.build();
    }

    @Override
    public Storage times(Storage other) {
        if (!(other instanceof Dyads that && basis.equals(that.basis))) {
            return super.times(other);
        }
        if ((long) places.length * that.places.length > 4L * dimension * dimension * dimension) {
            return Full.compact(dense()).times(Full.compact(that.dense()));
        }
        return times(that);
    }

    /** The product of two in one basis. */
    public Dyads times(Dyads that) {
        DyadsBuilder product = new DyadsBuilder(dimension, basis);
        forEachPair((m, n, re, im) -> {
            for (int k = that.firstOfRow(n); k < that.places.length && that.places[k] < (n + 1) * dimension; k++) {
                double x = that.values[2 * k];
                double y = that.values[2 * k + 1];
                product.add(m, that.places[k] % dimension, re * x - im * y, re * y + im * x);
            }
        });
        return product.build();
    }

    @Override
    public Dyads times(double x, double y) {
        DyadsBuilder scaled = new DyadsBuilder(dimension, basis);
        forEachPair((m, n, re, im) -> scaled.add(m, n, x * re - y * im, x * im + y * re));
        return scaled.build();
    }

    @Override
    public Dyads dagger() {
        DyadsBuilder adjoint = new DyadsBuilder(dimension, basis);
        forEachPair((m, n, re, im) -> adjoint.add(n, m, re, -im));
        return adjoint.build();
    }

    @Override
    public double[] dot(Storage other) {
        if (!(other instanceof Dyads that && basis.equals(that.basis))) {
            return super.dot(other);
        }
        double[] sum = new double[2];
        for (int k = 0; k < places.length; k++) {
            int j = Arrays.binarySearch(that.places, places[k]);
            if (j >= 0) {
                sum[0] += values[2 * k] * that.values[2 * j] + values[2 * k + 1] * that.values[2 * j + 1];
                sum[1] += values[2 * k] * that.values[2 * j + 1] - values[2 * k + 1] * that.values[2 * j];
            }
        }
        return sum;
    }

    /** The spectral norm is the same in every basis. */
    @Override
    double boundNorm() {
        if (places.length == 1) {
            return Math.hypot(values[0], values[1]);
        }
        return basis.isStandard() ? super.boundNorm() : in(Basis.STANDARD).boundNorm();
    }

    private int firstOfRow(int m) {
        int found = Arrays.binarySearch(places, m * dimension);
        return found < 0 ? -found - 1 : found;
    }

    private double imaginary(int place) {
        return basis.rows().isReal() ? 0 : basis.rows().im()[place];
    }

    /** out += (re + i·im)·v. */
    private void addVector(double re, double im, int vector, double[] outRe, double[] outIm) {
        double[] real = basis.rows().re();
        for (int j = 0, at = vector * dimension; j < dimension; j++, at++) {
            outRe[j] += re * real[at] - im * imaginary(at);
            outIm[j] += re * imaginary(at) + im * real[at];
        }
    }
}
