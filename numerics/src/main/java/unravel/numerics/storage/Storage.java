package unravel.numerics.storage;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import unravel.numerics.dense.Dense;
import unravel.numerics.kernel.Kernel;

/**
 * The entries of a square matrix. Immutable. A form must give its rows and multiply one state; all else has a general
 * version here, which a form replaces where it knows a faster way.
 */
public abstract class Storage {
    /** Receives the entries of a matrix. */
    @FunctionalInterface
    public interface Visitor {
        void visit(int row, int column, double re, double im);
    }

    final int dimension;

    private volatile @Nullable Product product;

    /** Computed when first asked for. Threads may race to do so, and find the same. */
    private int entries = -1;

    private volatile double normBound = -1;

    Storage(int dimension) {
        this.dimension = dimension;
    }

    public final int dimension() {
        return dimension;
    }

    /** Adds the entries of a row to {@code out}. */
    abstract void addRow(int row, Row out);

    /** out += (re + i·im)·A·x for one state, straight from the stored form. {@code out} is not x. */
    public abstract void addProduct(double re, double im, double[] xRe, double[] xIm, double[] outRe, double[] outIm);

    /** The matrix prepared for many products. Threads may race to make it, and any one serves. */
    public final Product product() {
        Product known = product;
        if (known == null) {
            known = prepare();
            product = known;
        }
        return known;
    }

    Product prepare() {
        return new SparseProduct(this);
    }

    /** About how many bytes it holds. */
    public abstract long bytes();

    /** Overwrites {@code out} with the entries of a row that are not zero, by rising column. */
    public final Row row(int row, Row out) {
        out.clear();
        addRow(row, out);
        return out.settle();
    }

    /** The real and the imaginary part of an entry. */
    public double[] get(int row, int column) {
        Row entry = row(Objects.checkIndex(row, dimension), new Row());
        int k = Arrays.binarySearch(entry.columns, 0, entry.size, column);
        return k < 0 ? new double[2] : new double[] {entry.re[k], entry.im[k]};
    }

    public void forEach(Visitor visitor) {
        Row entry = new Row();
        for (int row = 0; row < dimension; row++) {
            row(row, entry);
            for (int k = 0; k < entry.size; k++) {
                visitor.visit(row, entry.columns[k], entry.re[k], entry.im[k]);
            }
        }
    }

    /** The number of entries that are not zero, or the largest int. */
    public int entries() {
        if (entries < 0) {
            long[] count = {0};
            forEach((row, column, re, im) -> count[0]++);
            entries = (int) Math.min(count[0], Integer.MAX_VALUE);
        }
        return entries;
    }

    public boolean isZero() {
        Row entry = new Row();
        for (int row = 0; row < dimension; row++) {
            if (row(row, entry).size > 0) {
                return false;
            }
        }
        return true;
    }

    /** The entries on the diagonal. */
    public Diagonal diagonal() {
        double[] re = new double[dimension];
        double[] im = new double[dimension];
        forEach((row, column, x, y) -> {
            if (row == column) {
                re[row] = x;
                im[row] = y;
            }
        });
        return new Diagonal(re, im);
    }

    /** All d² entries, which the caller must not change. */
    public Dense dense() {
        Dense all = new Dense(dimension, dimension);
        forEach((row, column, re, im) -> {
            all.re()[row * dimension + column] = re;
            all.im()[row * dimension + column] = im;
        });
        return all.realIfPossible();
    }

    public Storage plus(Storage other) {
        return Algebra.sum(this, other);
    }

    public Storage times(Storage other) {
        return Algebra.product(this, other);
    }

    public Storage times(double x, double y) {
        SparseBuilder scaled = new SparseBuilder(dimension).reserve(entries());
        forEach((row, column, re, im) -> scaled.add(row, column, x * re - y * im, x * im + y * re));
        return scaled.build().compact();
    }

    public Storage dagger() {
        SparseBuilder adjoint = new SparseBuilder(dimension).reserve(entries());
        forEach((j, l, re, im) -> adjoint.add(l, j, re, -im));
        return adjoint.build().compact();
    }

    /** The real and the imaginary part of tr A†B. */
    public double[] dot(Storage other) {
        double[] sum = new double[2];
        forEach((row, column, re, im) -> {
            double[] entry = other.equals(this) ? new double[] {re, im} : other.get(row, column);
            sum[0] += re * entry[0] + im * entry[1];
            sum[1] += re * entry[1] - im * entry[0];
        });
        return sum;
    }

    /** The real and the imaginary part of tr AX. */
    public final double[] traceWith(Dense x) {
        double[] sum = new double[2];
        forEach((j, l, re, im) -> {
            sum[0] += re * x.re()[l * dimension + j] - im * x.im()[l * dimension + j];
            sum[1] += re * x.im()[l * dimension + j] + im * x.re()[l * dimension + j];
        });
        return sum;
    }

    /** Whether neighbouring rows read neighbouring amplitudes, as a few in the middle show. */
    public final boolean isBanded() {
        Set<Integer> offsets = new HashSet<>();
        Row entry = new Row();
        int count = 0;
        for (int row = dimension / 2; row < Math.min(dimension, dimension / 2 + Kernel.LANES); row++) {
            count += row(row, entry).size;
            for (int k = 0; k < entry.size; k++) {
                offsets.add(entry.columns[k] - row);
            }
        }
        return 3 * offsets.size() <= count + 3;
    }

    /** At least the spectral norm. */
    public final double normBound() {
        if (normBound < 0) {
            normBound = boundNorm();
        }
        return normBound;
    }

    /** √(largest row sum × largest column sum) of |entries|. */
    double boundNorm() {
        double[] rowSums = new double[dimension];
        double[] columnSums = new double[dimension];
        forEach((row, column, x, y) -> {
            double size = modulus(x, y);
            rowSums[row] += size;
            columnSums[column] += size;
        });
        return Math.sqrt(largest(rowSums)) * Math.sqrt(largest(columnSums));
    }

    /** Whether no entry of A − A† has parts that add up to more than the tolerance. */
    public boolean isHermitian(double tolerance) {
        boolean[] within = {true};
        plus(dagger().times(-1, 0)).forEach((row, column, re, im) -> {
            within[0] &= Math.abs(re) + Math.abs(im) <= tolerance;
        });
        return within[0];
    }

    private static double modulus(double x, double y) {
        double squared = x * x + y * y;
        return y == 0 ? Math.abs(x) : squared > 1e-280 && squared < 1e280 ? Math.sqrt(squared) : Math.hypot(x, y);
    }

    private static double largest(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, value);
        }
        return largest;
    }
}
