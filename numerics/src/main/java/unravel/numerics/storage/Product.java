package unravel.numerics.storage;

import unravel.numerics.dense.Columns;
import unravel.numerics.dense.Dense;

/**
 * A square matrix A that is prepared to multiply complex blocks, whose columns are states. Every engine multiplies through
 * this one class: dense matrices by the {@link Blas}, and all others by the {@link Kernel}. {@code out} is never x.
 * Thread-safe.
 */
public abstract class Product {
    Product() {}

    /** The product with a dense matrix as it is at each call. */
    public static Product of(Dense matrix) {
        return new DenseProduct(matrix);
    }

    /** Overwrites some rows of the first {@code n} columns of {@code out} with those of (re + i·im)·Ax, or adds these. */
    public abstract void multiply(double re, double im, Dense x, Dense out, int first, int end, int n, boolean add);

    /** out += (re + i·im)·xA† within a window. A matrix that is not dense takes whole rows. */
    public abstract void addTimesAdjoint(double re, double im, Dense x, Dense out, Dense.Window window);

    /** The first row from this one on that may hold an entry, or the largest int. */
    public abstract int nextRow(int row);

    /** ‖Aψ‖². It may overwrite {@code scratch}, a column like ψ. */
    public double imageNormSquared(Dense psi, Dense scratch) {
        return Columns.normSquared(set(1, 0, psi, scratch));
    }

    /** Overwrites {@code out} with (re + i·im)·Ax. */
    public final Dense set(double re, double im, Dense x, Dense out) {
        multiply(re, im, x, out.reshape(x.rows(), x.columns()), 0, x.rows(), x.columns(), false);
        return out;
    }

    /** out += (re + i·im)·Ax. */
    public final Dense add(double re, double im, Dense x, Dense out) {
        multiply(re, im, x, out, 0, x.rows(), x.columns(), true);
        return out;
    }
}
