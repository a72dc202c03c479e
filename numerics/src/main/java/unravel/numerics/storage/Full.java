package unravel.numerics.storage;

import java.util.Objects;
import unravel.numerics.Tuning;
import unravel.numerics.dense.Dense;

/** Every entry of a matrix, so that its products can go to the dense algebra. */
public final class Full extends Storage {

    private final Dense values;

    Full(Dense values) {
        super(values.rows());
        this.values = values.freeze();
    }

    /** Whether dense products beat sparse ones, which take some five times as long for an entry. */
    static boolean suits(int dimension, long entries) {
        return dimension >= Tuning.DENSE && 4 * entries >= (long) dimension * dimension;
    }

    /** A square matrix in the form that suits it best. It must not change afterwards. */
    public static Storage compact(Dense square) {
        Full full = new Full(square.realIfPossible());
        return suits(full.dimension, full.entries()) ? full : Sparse.of(full).compact();
    }

    @Override
    void addRow(int row, Row out) {
        for (int column = 0, k = row * dimension; column < dimension; column++, k++) {
            out.add(column, values.re()[k], imaginary(k));
        }
    }

    @Override
    public double[] get(int row, int column) {
        int k = Objects.checkIndex(row, dimension) * dimension + column;
        return column < 0 || column >= dimension ? new double[2] : new double[] {values.re()[k], imaginary(k)};
    }

    @Override
    public int entries() {
        int count = 0;
        for (int k = 0; k < values.size(); k++) {
            count += values.re()[k] != 0 || imaginary(k) != 0 ? 1 : 0;
        }
        return count;
    }

    @Override
    Product prepare() {
        return Product.of(values);
    }

    /** One state gains too little from the native library to load it. */
    @Override
    public void addProduct(double real, double imaginary, double[] xRe, double[] xIm, double[] outRe, double[] outIm) {
        double[] re = values.re();
        double[] im = values.im();
        for (int row = 0; row < dimension; row++) {
            int first = row * dimension;
            double x = 0;
            double y = 0;
            if (values.isReal()) {
                for (int k = 0; k < dimension; k++) {
                    x += re[first + k] * xRe[k];
                    y += re[first + k] * xIm[k];
                }
            } else {
                for (int k = 0; k < dimension; k++) {
                    x += re[first + k] * xRe[k] - im[first + k] * xIm[k];
                    y += re[first + k] * xIm[k] + im[first + k] * xRe[k];
                }
            }
            outRe[row] += real * x - imaginary * y;
            outIm[row] += real * y + imaginary * x;
        }
    }

    @Override
    public Dense dense() {
        return values;
    }

    @Override
    public Storage times(double x, double y) {
        Dense scaled = values.isReal() && y == 0 ? Dense.real(dimension, dimension) : new Dense(dimension, dimension);
        return compact(scaled.add(x, y, values));
    }

    @Override
    public Storage dagger() {
        return new Full(values.adjoint());
    }

    @Override
    public boolean isHermitian(double tolerance) {
        for (int row = 0; row < dimension; row++) {
            for (int column = 0; column <= row; column++) {
                int k = row * dimension + column;
                int mirror = column * dimension + row;
                double skew =
                        Math.abs(values.re()[k] - values.re()[mirror]) + Math.abs(imaginary(k) + imaginary(mirror));
                if (!(skew <= tolerance)) {
                    return false;
                }
            }
        }
        return true;
    }

    @Override
    public long bytes() {
        return (values.isReal() ? 8L : 16L) * values.size();
    }

    private double imaginary(int entry) {
        return values.isReal() ? 0 : values.im()[entry];
    }
}
