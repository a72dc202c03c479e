package unravel.numerics.dense;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import unravel.numerics.Errand;
import unravel.numerics.Tuning;
import unravel.numerics.kernel.Kernel;
import unravel.numerics.kernel.Planes;
import unravel.numerics.kernel.Sums;

/**
 * A rectangular complex matrix with every entry stored: (row, column) is at row·columns + column in a plane of real
 * parts and one of imaginary parts. A real matrix has no second plane, which halves its share of a product's work. It
 * has one owner, who may write to the planes, until it is {@linkplain #freeze frozen}.
 */
public final class Dense extends Planes {
    /** How a factor enters a product. */
    public enum As {
        PLAIN,
        TRANSPOSED,
        ADJOINT
    }

    /** The rows from {@code top} to before {@code bottom}, and the columns from {@code left} to before {@code right}. */
    public record Window(int top, int bottom, int left, int right) {
        public int rows() {
            return bottom - top;
        }

        public int columns() {
            return right - left;
        }
    }

    private static final double[] NONE = {};

    /** Rows and columns that are mirrored together, so that both stay in the cache. */
    private static final int TILE = 16;

    private static final int MARGIN = Kernel.ALIGNED + 2 * Kernel.LANES;

    private int rows;

    private final boolean real;

    private int offset;

    /** By type. Only a frozen matrix has the map. */
    private @Nullable Map<Class<?>, Object> companions;

    private @Nullable Dense column;

    /** A complex matrix of zeros. */
    public Dense(int rows, int columns) {
        this(rows, columns, new double[Math.multiplyExact(rows, columns)], new double[rows * columns], false);
    }

    private Dense(int rows, int columns, double[] re, double[] im, boolean real) {
        super(columns, re, im);
        this.rows = rows;
        this.real = real;
    }

    /**
     * A complex matrix of zeros with a margin at both ends of its planes. Under the launcher's flags its first entry then
     * starts a line of the cache, which makes vectors a third faster, and a band may reach past its ends. It serves as a factor
     * on the right, as the result of a product, and in the methods that say so. It keeps its shape.
     */
    public static Dense withMargin(int rows, int columns) {
        int length = Math.multiplyExact(rows, columns) + 2 * MARGIN;
        Dense block = new Dense(rows, columns, new double[length], new double[length], false);
        block.offset = MARGIN;
        return block;
    }

    /** The place of the first entry in the planes. */
    public int offset() {
        return offset;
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
        Dense out = a.real && b.real ? real(m, n) : new Dense(m, n);
        return out.addProduct(1, 0, a, asA, b, asB, out.whole(), Tuning.NATIVE_LOAD);
    }

    public int rows() {
        return rows;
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

    /** Also with a margin. */
    public Dense clear() {
        Arrays.fill(re, 0, offset + size(), 0);
        Arrays.fill(im, 0, real ? 0 : offset + size(), 0);
        return this;
    }

    public Window whole() {
        return new Window(0, rows, 0, columns);
    }

    /** Sets the first {@code n} columns of some rows of a complex matrix to zero. Also with a margin. */
    public void clear(int first, int end, int n) {
        for (int row = first, run = n == columns ? end - first : 1; row < end; row += run) {
            int from = offset + row * columns;
            Arrays.fill(re, from, from + run * n, 0);
            Arrays.fill(im, from, from + run * n, 0);
        }
    }

    /** Becomes a copy of another, with its shape. This must be complex unless that is real. Either may have a margin. */
    public Dense set(Dense other) {
        reshape(other.rows, other.columns);
        System.arraycopy(other.re, other.offset, re, offset, size());
        if (other.real) {
            Arrays.fill(im, 0, real ? 0 : size(), 0);
        } else {
            System.arraycopy(other.im, other.offset, im, offset, size());
        }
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

    /** this += (x + i·y)·other, for one of the same shape and margin. This must be complex unless the sum is real. */
    public Dense add(double x, double y, Dense other) {
        Sums.addScaled(re, x, other.re, offset + size());
        Sums.addScaled(im, y, other.re, offset + size());
        if (!other.real) {
            Sums.addScaled(re, -y, other.im, offset + size());
            Sums.addScaled(im, x, other.im, offset + size());
        }
        return this;
    }

    /** The reverse of {@link #interleaved}. */
    public static Dense ofInterleaved(int rows, double[] entries) {
        Dense matrix = new Dense(rows, entries.length / 2 / rows);
        Arrays.setAll(matrix.re, k -> entries[2 * k]);
        Arrays.setAll(matrix.im, k -> entries[2 * k + 1]);
        return matrix;
    }

    /** The real and the imaginary part of each entry of a complex matrix in turn, in a new array. */
    public double[] interleaved() {
        double[] entries = new double[2 * size()];
        for (int k = 0; k < size(); k++) {
            entries[2 * k] = re[k];
            entries[2 * k + 1] = im[k];
        }
        return entries;
    }

    /** The same planes as one column, with the rows laid end to end. */
    public Dense asColumn() {
        Dense known = column;
        if (known == null || known.re != re || known.rows != size()) {
            known = over(size(), 1, re, im);
            column = known;
        }
        return known;
    }

    /** this *= factor. Also with a margin. */
    public Dense scale(double factor) {
        Sums.scale(re, factor, offset + size());
        Sums.scale(im, factor, real ? 0 : offset + size());
        return this;
    }

    /** A new matrix A†. */
    public Dense adjoint() {
        return adjoint(
                real ? real(rows(As.ADJOINT), columns(As.ADJOINT)) : new Dense(rows(As.ADJOINT), columns(As.ADJOINT)));
    }

    /** Overwrites a matrix of that shape with A†. */
    public Dense adjoint(Dense out) {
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
        return addProduct(factor, 0, a, asA, b, asB, whole());
    }

    /** this += (x + i·y)·A·B, within a window. */
    public Dense addProduct(double x, double y, Dense a, As asA, Dense b, As asB, Window window) {
        return addProduct(x, y, a, asA, b, asB, window, Tuning.NATIVE_CALL);
    }

    private Dense addProduct(double x, double y, Dense a, As asA, Dense b, As asB, Window window, long nativeFrom) {
        if (a.columns(asA) != b.rows(asB)
                || rows != a.rows(asA)
                || columns != b.columns(asB)
                || (real && !(a.real && b.real))) {
            throw new IllegalArgumentException("the matrices of a product do not fit together");
        }
        Errand.check();
        long work = (long) window.rows() * window.columns() * a.columns(asA);
        if (work > 0) {
            (work < nativeFrom ? Backends.JAVA : Backends.fastest()).addProduct(x, y, a, asA, b, asB, this, window);
        }
        return this;
    }

    /** Overwrites a square, complex X with scale·(X + X†). */
    public Dense addAdjoint(double scale) {
        for (int tile = 0; tile < tiles(); tile++) {
            addAdjoint(scale, tile);
        }
        return this;
    }

    /** The same in the rows of one tile from the diagonal on and in their mirror image. */
    public void addAdjoint(double scale, int tile) {
        int first = tile * TILE;
        for (int column = first; column < rows; column++) {
            addAdjoint(scale, column, first, Math.min(first + TILE, column + 1));
        }
    }

    private void addAdjoint(double scale, int column, int top, int bottom) {
        for (int mirror = column * rows + top, k = top * rows + column;
                mirror < column * rows + bottom;
                mirror++, k += rows) {
            double x = scale * (re[k] + re[mirror]);
            double y = scale * (im[k] - im[mirror]);
            re[mirror] = x;
            im[mirror] = -y;
            re[k] = x;
            im[k] = y;
        }
    }

    /** The number of tiles of {@link #addAdjoint}. */
    public int tiles() {
        return (rows + TILE - 1) / TILE;
    }
}
