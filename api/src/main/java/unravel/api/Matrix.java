package unravel.api;

import java.util.function.Supplier;
import java.util.stream.IntStream;
import unravel.api.equation.Matrices;
import unravel.numerics.storage.Storage;
import unravel.numerics.storage.TooLargeException;

/**
 * An immutable, square, complex matrix. It chooses for itself how to keep its entries: only those that are not zero, all
 * of them, the diagonal, or as a sum of small matrices on a few subsystems each.
 */
public final class Matrix {
    /** Receives the entries of a matrix. */
    @FunctionalInterface
    public interface EntryVisitor {
        void visit(int row, int column, double re, double im);
    }

    static {
        Matrices.grant(matrix -> matrix.storage, Matrix::made);
    }

    final Storage storage;

    Matrix(Storage storage) {
        this.storage = storage;
    }

    public static MatrixBuilder builder(int dimension) {
        return new MatrixBuilder(dimension);
    }

    public static Matrix zero(int dimension) {
        return builder(dimension).build();
    }

    public static Matrix identity(int dimension) {
        MatrixBuilder builder = builder(dimension);
        for (int j = 0; j < dimension; j++) {
            builder.add(j, j, 1, 0);
        }
        return builder.build();
    }

    /** |ket⟩⟨bra|. */
    public static Matrix outer(Ket ket, Ket bra) {
        ket.requireDimension(bra.dimension());
        int[] used = IntStream.range(0, bra.dimension())
                .filter(l -> bra.re[l] != 0 || bra.im[l] != 0)
                .toArray();
        MatrixBuilder builder = builder(ket.dimension());
        for (int j = 0; j < ket.dimension(); j++) {
            double x = ket.re[j];
            double y = ket.im[j];
            if (x != 0 || y != 0) {
                for (int l : used) {
                    builder.add(j, l, x * bra.re[l] + y * bra.im[l], y * bra.re[l] - x * bra.im[l]);
                }
            }
        }
        return builder.build();
    }

    public int dimension() {
        return storage.dimension();
    }

    /** The number of entries that are not zero. */
    public int entries() {
        return storage.entries();
    }

    public Complex get(int row, int column) {
        double[] entry = storage.get(row, column);
        return new Complex(entry[0], entry[1]);
    }

    /** Visits the entries that are not zero, by rising row and then column. */
    public void forEach(EntryVisitor visitor) {
        storage.forEach(visitor::visit);
    }

    public Matrix plus(Matrix other) {
        requireSameDimension(other);
        return storage.isZero() ? other : other.storage.isZero() ? this : made(() -> storage.plus(other.storage));
    }

    public Matrix times(Matrix other) {
        requireSameDimension(other);
        return made(() -> storage.times(other.storage));
    }

    public Matrix times(Complex factor) {
        return factor.re() == 1 && factor.im() == 0 ? this : made(() -> storage.times(factor.re(), factor.im()));
    }

    public Matrix times(double factor) {
        return times(Complex.of(factor));
    }

    public Ket times(Ket psi) {
        KetBuffer out = new KetBuffer(dimension());
        addProduct(1, 0, psi, out);
        return new Ket(out.re, out.im);
    }

    /** A†. */
    public Matrix dagger() {
        return made(storage::dagger);
    }

    /** out += (real + i·imaginary)·Aψ. {@code out} must not be {@code psi}. */
    public void addProduct(double real, double imaginary, Ket psi, KetBuffer out) {
        psi.requireDimension(dimension());
        out.requireDimension(dimension());
        storage.addProduct(real, imaginary, psi.re, psi.im, out.re, out.im);
    }

    /**
     * At least the spectral norm: √(largest row sum × largest column sum) of |entries|, or in a large product space the
     * sum of that over the local terms.
     */
    public double normBound() {
        return storage.normBound();
    }

    /** Whether A = A†, to 1e-10 of the norm. */
    public boolean isHermitian() {
        try {
            return storage.isHermitian(1e-10 * normBound());
        } catch (TooLargeException large) {
            throw refusal(large);
        }
    }

    /** A matrix that does not fit in the heap is the input's fault. */
    static Matrix made(Supplier<Storage> work) {
        try {
            return new Matrix(work.get());
        } catch (TooLargeException large) {
            throw refusal(large);
        }
    }

    static InvalidInputException refusal(TooLargeException large) {
        return new InvalidInputException(String.valueOf(large.getMessage()), large);
    }

    private void requireSameDimension(Matrix other) {
        if (dimension() != other.dimension()) {
            throw new InvalidInputException("dimensions must agree, but an operator on " + dimension()
                    + " levels meets one on " + other.dimension());
        }
    }
}
