package unravel.api.numerics;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A rectangular complex matrix with every entry stored: (row, column) is at row·columns + column in a plane of real
 * parts and one of imaginary parts. A real matrix has no second plane, which halves its share of a product's work. It
 * has one owner, who may write to the planes, until it is {@linkplain #freeze frozen}.
 */
public final class Dense {
    /** How a factor enters a product. */
    public enum As {
        PLAIN,
        TRANSPOSED,
        ADJOINT
    }

    private static final double[] NONE = {};

    /** The multiplications from which a product goes to the native library: in an inner loop, and once. */
    private static final long WORTH_CALLING = 1 << 9;

    private static final long WORTH_LOADING = 1 << 22;

    private int rows;
    private int columns;
    private double[] re;
    private double[] im;
    private final boolean real;

    /** By type. Only a frozen matrix has the map. */
    private @Nullable Map<Class<?>, Object> companions;

    /** A complex matrix of zeros. */
    public Dense(int rows, int columns) {
        this(rows, columns, new double[Math.multiplyExact(rows, columns)], new double[rows * columns], false);
    }

    private Dense(int rows, int columns, double[] re, double[] im, boolean real) {
        this.rows = rows;
        this.columns = columns;
        this.re = re;
        this.im = im;
        this.real = real;
    }

    /** A real matrix of zeros. */
    public static Dense real(int rows, int columns) {
        return over(rows, columns, new double[Math.multiplyExact(rows, columns)], NONE);
    }

    /** A matrix that lives in the caller's planes. It is real if {@code im} is empty. */
    public static Dense over(int rows, int columns, double[] re, double[] im) {
        Objects.checkFromIndexSize(0, rows * columns, re.length);
        return new Dense(rows, columns, re, im, im.length == 0);
    }

    /** A new matrix A·B, for work that is done once: only a large product loads the native library. */
    public static Dense product(Dense a, As asA, Dense b, As asB) {
        int m = a.rows(asA);
        int n = b.columns(asB);
        return (a.real && b.real ? real(m, n) : new Dense(m, n)).addProduct(1, a, asA, b, asB, WORTH_LOADING);
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    /** The rows that it has when it is taken in this way. */
    public int rows(As as) {
        return as == As.PLAIN ? rows : columns;
    }

    public int columns(As as) {
        return as == As.PLAIN ? columns : rows;
    }

    /** The number of entries. The planes may be longer. */
    public int size() {
        return rows * columns;
    }

    /** The live plane of real parts. */
    public double[] re() {
        return re;
    }

    /** The live plane of imaginary parts, which is empty for a real matrix. */
    public double[] im() {
        return im;
    }

    public boolean isReal() {
        return real;
    }

    /** Gives the same planes another shape, and lengthens them if need be. Numbers keep their places in the planes. */
    public Dense reshape(int newRows, int newColumns) {
        rows = newRows;
        columns = newColumns;
        if (re.length < Math.multiplyExact(rows, columns)) {
            re = Arrays.copyOf(re, size());
            im = real ? im : Arrays.copyOf(im, size());
        }
        return this;
    }

    public Dense clear() {
        Arrays.fill(re, 0, size(), 0);
        Arrays.fill(im, 0, real ? 0 : size(), 0);
        return this;
    }

    /** This matrix, or a real one over its first plane if no entry has an imaginary part. */
    public Dense realIfPossible() {
        for (int k = 0; !real && k < size(); k++) {
            if (im[k] != 0) {
                return this;
            }
        }
        return real ? this : over(rows, columns, re, NONE);
    }

    /** Promises that the entries never change again. Any thread may then multiply by them, and no product copies them. */
    public Dense freeze() {
        companions = companions == null ? new ConcurrentHashMap<>() : companions;
        return this;
    }

    public boolean isFrozen() {
        return companions != null;
    }

    /** What the native library keeps beside a frozen matrix, for as long as that lives. */
    public <T> T companion(Class<T> type, Supplier<T> make) {
        return type.cast(Objects.requireNonNull(companions).computeIfAbsent(type, absent -> make.get()));
    }

    /** this += (x + i·y)·other, for one of the same shape. This must be complex unless the sum is real. */
    public Dense add(double x, double y, Dense other) {
        addScaled(re, x, other.re, size());
        addScaled(im, y, other.re, size());
        if (!other.real) {
            addScaled(re, -y, other.im, size());
            addScaled(im, x, other.im, size());
        }
        return this;
    }

    /** A new matrix A†. */
    public Dense adjoint() {
        Dense out =
                real ? real(rows(As.ADJOINT), columns(As.ADJOINT)) : new Dense(rows(As.ADJOINT), columns(As.ADJOINT));
        for (int j = 0; j < rows; j++) {
            for (int l = 0; l < columns; l++) {
                out.re[l * rows + j] = re[j * columns + l];
                if (!real) {
                    out.im[l * rows + j] = -im[j * columns + l];
                }
            }
        }
        return out;
    }

    /** Becomes A·B, with its shape. This is neither factor, and must be complex unless both are real. */
    public Dense setProduct(Dense a, As asA, Dense b, As asB) {
        return reshape(a.rows(asA), b.columns(asB)).clear().addProduct(1, a, asA, b, asB);
    }

    /** this += factor·A·B, under the same conditions. */
    public Dense addProduct(double factor, Dense a, As asA, Dense b, As asB) {
        return addProduct(factor, a, asA, b, asB, WORTH_CALLING);
    }

    private Dense addProduct(double factor, Dense a, As asA, Dense b, As asB, long nativeFrom) {
        if (a.columns(asA) != b.rows(asB)
                || rows != a.rows(asA)
                || columns != b.columns(asB)
                || (real && !(a.real && b.real))) {
            throw new IllegalArgumentException("the matrices of a product do not fit together");
        }
        Errand.check();
        long work = (long) size() * a.columns(asA);
        if (work > 0) {
            (work >= nativeFrom ? Backends.fastest() : Backends.JAVA).addProduct(factor, a, asA, b, asB, this);
        }
        return this;
    }

    /** out += factor·x in the first {@code n} places. */
    public static void addScaled(double[] out, double factor, double[] x, int n) {
        if (factor != 0) {
            for (int k = 0; k < n; k++) {
                out[k] += factor * x[k];
            }
        }
    }
}
