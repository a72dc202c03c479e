package unravel.api;

import java.util.Arrays;
import java.util.stream.IntStream;

/** An immutable, square, complex matrix. Only entries that are not zero are stored, row by row. */
public final class Matrix {
    /** Receives the entries of a matrix. */
    @FunctionalInterface
    public interface EntryVisitor {
        void visit(int row, int column, double re, double im);
    }

    final int[] rowStart;
    final int[] columns;
    final double[] re;

    /** Empty for a real matrix. */
    final double[] im;

    Matrix(int[] rowStart, int[] columns, double[] re, double[] im) {
        this.rowStart = rowStart;
        this.columns = columns;
        this.re = re;
        this.im = im;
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
        return rowStart.length - 1;
    }

    /** The number of entries that are not zero. */
    public int entries() {
        return columns.length;
    }

    public Complex get(int row, int column) {
        int k = Arrays.binarySearch(columns, rowStart[row], rowStart[row + 1], column);
        return k < 0 ? Complex.ZERO : new Complex(re[k], imaginary(k));
    }

    /** Visits the entries that are not zero, by rising row and then column. */
    public void forEach(EntryVisitor visitor) {
        for (int row = 0; row < dimension(); row++) {
            for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
                visitor.visit(row, columns[k], re[k], imaginary(k));
            }
        }
    }

    public Matrix plus(Matrix other) {
        return MatrixAlgebra.sum(this, other);
    }

    public Matrix times(Matrix other) {
        return MatrixAlgebra.product(this, other);
    }

    public Matrix times(Complex factor) {
        return MatrixAlgebra.scaled(this, factor);
    }

    public Matrix times(double factor) {
        return times(Complex.of(factor));
    }

    public Ket times(Ket psi) {
        KetBuffer out = new KetBuffer(dimension());
        addProduct(1, 0, psi, out);
        return out.copy();
    }

    /** A†. */
    public Matrix dagger() {
        MatrixBuilder builder = builder(dimension()).reserve(entries());
        forEach((j, l, x, y) -> builder.add(l, j, x, -y));
        return builder.build();
    }

    /** out += (real + i·imaginary)·Aψ. {@code out} must not be {@code psi}. */
    public void addProduct(double real, double imaginary, Ket psi, KetBuffer out) {
        psi.requireDimension(dimension());
        out.requireDimension(dimension());
        double[] psiRe = psi.re;
        double[] psiIm = psi.im;
        int k = 0;
        for (int row = 0; row < psiRe.length; row++) {
            double x = 0;
            double y = 0;
            int end = rowStart[row + 1];
            if (im.length == 0) {
                for (; k < end; k++) {
                    x += re[k] * psiRe[columns[k]];
                    y += re[k] * psiIm[columns[k]];
                }
            } else {
                for (; k < end; k++) {
                    x += re[k] * psiRe[columns[k]] - im[k] * psiIm[columns[k]];
                    y += re[k] * psiIm[columns[k]] + im[k] * psiRe[columns[k]];
                }
            }
            out.re[row] += real * x - imaginary * y;
            out.im[row] += real * y + imaginary * x;
        }
    }

    /** √(largest row sum × largest column sum) of |entries|, which is at least the spectral norm. */
    public double normBound() {
        double[] rowSums = new double[dimension()];
        double[] columnSums = new double[dimension()];
        forEach((row, column, x, y) -> {
            double size = y == 0 ? Math.abs(x) : x == 0 ? Math.abs(y) : Math.hypot(x, y);
            rowSums[row] += size;
            columnSums[column] += size;
        });
        return Math.sqrt(Arrays.stream(rowSums).max().orElse(0))
                * Math.sqrt(Arrays.stream(columnSums).max().orElse(0));
    }

    /** Whether A = A†, to 1e-10 of the norm. */
    public boolean isHermitian() {
        double tolerance = 1e-10 * normBound();
        for (int row = 0; row < dimension(); row++) {
            for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
                Complex mirror = get(columns[k], row);
                if (!(Math.abs(re[k] - mirror.re()) + Math.abs(imaginary(k) + mirror.im()) <= tolerance)) {
                    return false;
                }
            }
        }
        return true;
    }

    double imaginary(int entry) {
        return im.length == 0 ? 0 : im[entry];
    }
}
