package unravel.numerics.storage;

import unravel.numerics.dense.Dense;
import unravel.numerics.dense.Dense.As;

/** The product with a matrix that has all its entries stored. */
final class DenseProduct extends Product {
    private final Dense matrix;

    DenseProduct(Dense matrix) {
        this.matrix = matrix;
    }

    @Override
    public void multiply(double re, double im, Dense x, Dense out, int first, int end, int n, boolean add) {
        if (!add) {
            out.clear(first, end, n);
        }
        out.addProduct(re, im, matrix, As.PLAIN, x, As.PLAIN, new Dense.Window(first, end, 0, n));
    }

    @Override
    public void addTimesAdjoint(double re, double im, Dense x, Dense out, Dense.Window window) {
        out.addProduct(re, im, x, As.PLAIN, matrix, As.ADJOINT, window);
    }

    @Override
    public int nextRow(int row) {
        return row;
    }
}
