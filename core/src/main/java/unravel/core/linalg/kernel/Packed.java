package unravel.core.linalg.kernel;

import unravel.api.Complex;
import unravel.api.numerics.Dense;
import unravel.api.storage.Storage;

/** A matrix that multiplies the states as the columns of one block: a dense one, or entries that form no bands. */
final class Packed {
    private final Tiling tiling;
    private final Storage matrix;
    private final Complex factor;

    Packed(Tiling tiling, Storage matrix, Complex factor) {
        this.tiling = tiling;
        this.matrix = matrix;
        this.factor = factor;
    }

    /** out += scale·factor·Ax in the first {@code n} lanes, and in the listed pieces. */
    void add(double scale, double[][] x, double[][] out, int[] pieces, int n, Scratch scratch) {
        int fold = tiling.fold();
        Dense packed = scratch.packed.reshape(tiling.dimension(), n);
        for (int h = 0; h < tiling.height(); h++) {
            pack(x[2 * h], packed.re(), h * fold, n);
            pack(x[2 * h + 1], packed.im(), h * fold, n);
        }
        Dense product = scratch.product.reshape(tiling.dimension(), n).clear();
        matrix.addProduct(1, 0, packed, product);
        double re = scale * factor.re();
        double im = scale * factor.im();
        for (int h : pieces) {
            unpack(re, product.re(), out[2 * h], h * fold, n);
            unpack(-im, product.im(), out[2 * h], h * fold, n);
            unpack(re, product.im(), out[2 * h + 1], h * fold, n);
            unpack(im, product.re(), out[2 * h + 1], h * fold, n);
        }
    }

    private void pack(double[] row, double[] plane, int first, int n) {
        int fold = tiling.fold();
        if (fold == 1) {
            System.arraycopy(row, 0, plane, first * n, n);
            return;
        }
        int count = Math.min(fold, tiling.dimension() - first);
        for (int lane = 0; lane < n; lane++) {
            for (int k = 0, at = first * n + lane; k < count; k++, at += n) {
                plane[at] = row[lane * fold + k];
            }
        }
    }

    private void unpack(double weight, double[] plane, double[] row, int first, int n) {
        int fold = tiling.fold();
        for (int k = 0; weight != 0 && k < Math.min(fold, tiling.dimension() - first); k++) {
            int start = (first + k) * n;
            for (int lane = 0, at = k; lane < n; lane++, at += fold) {
                row[at] += weight * plane[start + lane];
            }
        }
    }
}
