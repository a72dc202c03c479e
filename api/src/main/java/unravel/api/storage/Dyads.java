package unravel.api.storage;

import java.util.Arrays;
import unravel.api.Complex;
import unravel.api.Matrix;
import unravel.api.numerics.Dense;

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
    public void forEachPair(Matrix.EntryVisitor visitor) {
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
            Complex factor = amplitude(m, row).times(new Complex(re, im));
            addVector(factor.re(), -factor.im(), n, bra, 0);
        });
        for (int column = 0; column < dimension; column++) {
            out.add(column, bra.re()[column], -bra.im()[column]);
        }
    }

    @Override
    public void forEach(Matrix.EntryVisitor visitor) {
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
    public void addProduct(double re, double im, Dense x, Dense out) {
        int width = x.columns();
        for (int k = 0; k < places.length; k++) {
            double a = re * values[2 * k] - im * values[2 * k + 1];
            double b = re * values[2 * k + 1] + im * values[2 * k];
            int m = places[k] / dimension;
            int n = places[k] % dimension;
            if (basis.isStandard()) {
                Algebra.addRun(a, b, x, n * width, out, m * width, width, 1);
                continue;
            }
            for (int column = 0; column < width; column++) {
                Complex overlap = overlap(n, x, column);
                addVector(a * overlap.re() - b * overlap.im(), a * overlap.im() + b * overlap.re(), m, out, column);
            }
        }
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
    public Complex dot(Storage other) {
        if (!(other instanceof Dyads that && basis.equals(that.basis))) {
            return super.dot(other);
        }
        Complex sum = Complex.ZERO;
        for (int k = 0; k < places.length; k++) {
            int j = Arrays.binarySearch(that.places, places[k]);
            sum = j < 0 ? sum : sum.plus(value(k).conjugate().times(that.value(j)));
        }
        return sum;
    }

    /** The spectral norm is the same in every basis. */
    @Override
    double boundNorm() {
        if (places.length == 1) {
            return value(0).abs();
        }
        return basis.isStandard() ? super.boundNorm() : in(Basis.STANDARD).boundNorm();
    }

    private Complex value(int k) {
        return new Complex(values[2 * k], values[2 * k + 1]);
    }

    private int firstOfRow(int m) {
        int found = Arrays.binarySearch(places, m * dimension);
        return found < 0 ? -found - 1 : found;
    }

    private Complex amplitude(int vector, int level) {
        Dense rows = basis.rows();
        int k = vector * dimension + level;
        return new Complex(rows.re()[k], rows.isReal() ? 0 : rows.im()[k]);
    }

    /** ⟨v|x⟩ for a column of x. */
    private Complex overlap(int vector, Dense x, int column) {
        Dense rows = basis.rows();
        double re = 0;
        double im = 0;
        for (int j = 0, k = vector * dimension, at = column; j < dimension; j++, k++, at += x.columns()) {
            double v = rows.isReal() ? 0 : rows.im()[k];
            re += rows.re()[k] * x.re()[at] + v * x.im()[at];
            im += rows.re()[k] * x.im()[at] - v * x.re()[at];
        }
        return new Complex(re, im);
    }

    /** Adds (re + i·im)·v to a column of {@code out}, or to its only row. */
    private void addVector(double re, double im, int vector, Dense out, int column) {
        Dense rows = basis.rows();
        int stride = out.size() / dimension;
        for (int j = 0, k = vector * dimension, at = column; j < dimension; j++, k++, at += stride) {
            double v = rows.isReal() ? 0 : rows.im()[k];
            out.re()[at] += re * rows.re()[k] - im * v;
            out.im()[at] += re * v + im * rows.re()[k];
        }
    }
}
