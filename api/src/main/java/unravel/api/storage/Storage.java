package unravel.api.storage;

import java.util.Arrays;
import java.util.Objects;
import unravel.api.Complex;
import unravel.api.Matrix;
import unravel.api.numerics.Dense;

/**
 * The entries of a square matrix. Immutable. A form must give its rows and multiply vectors; all else has a general
 * version here, which a form replaces where it knows a faster way.
 */
public abstract class Storage {
    final int dimension;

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

    /** out += (re + i·im)·A·x, for complex blocks of one shape whose columns are states. {@code out} is not x. */
    public abstract void addProduct(double re, double im, Dense x, Dense out);

    /** The same for one state, given by its real and imaginary parts. */
    public void addProduct(double re, double im, double[] xRe, double[] xIm, double[] outRe, double[] outIm) {
        addProduct(re, im, Dense.over(dimension, 1, xRe, xIm), Dense.over(dimension, 1, outRe, outIm));
    }

    /** About how many bytes it holds. */
    public abstract long bytes();

    /** Overwrites {@code out} with the entries of a row that are not zero, by rising column. */
    public final Row row(int row, Row out) {
        out.clear();
        addRow(row, out);
        return out.settle();
    }

    public Complex get(int row, int column) {
        Row entry = row(Objects.checkIndex(row, dimension), new Row());
        int k = Arrays.binarySearch(entry.columns, 0, entry.size, column);
        return k < 0 ? Complex.ZERO : new Complex(entry.re[k], entry.im[k]);
    }

    public void forEach(Matrix.EntryVisitor visitor) {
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

    /** tr A†B. */
    public Complex dot(Storage other) {
        double[] sum = new double[2];
        forEach((row, column, re, im) -> {
            Complex entry = other.equals(this) ? new Complex(re, im) : other.get(row, column);
            sum[0] += re * entry.re() + im * entry.im();
            sum[1] += re * entry.im() - im * entry.re();
        });
        return new Complex(sum[0], sum[1]);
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
