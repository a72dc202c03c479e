package unravel.numerics.storage;

import java.util.Arrays;
import unravel.numerics.dense.Dense;
import unravel.numerics.dense.Dense.As;

/** Sums and products of matrices in any two forms. */
final class Algebra {
    private Algebra() {}

    static Storage sum(Storage a, Storage b) {
        if (a instanceof Full || b instanceof Full) {
            Dense left = a.dense();
            Dense right = b.dense();
            int d = a.dimension;
            Dense sum = left.isReal() && right.isReal() ? Dense.real(d, d) : new Dense(d, d);
            return Full.compact(sum.add(1, 0, left).add(1, 0, right));
        }
        if (a instanceof LocalSum local) {
            return local.with(b);
        }
        return b instanceof LocalSum local
                ? local.with(a)
                : sparseSum(Sparse.of(a), Sparse.of(b)).compact();
    }

    static Storage product(Storage a, Storage b) {
        if (a instanceof Full && b instanceof Full) {
            return Full.compact(Dense.product(a.dense(), As.PLAIN, b.dense(), As.PLAIN));
        }
        if (b instanceof Full) {
            int d = a.dimension;
            Dense product = new Dense(d, d);
            new SparseProduct(a).add(1, 0, b.dense().isReal() ? new Dense(d, d).set(b.dense()) : b.dense(), product);
            return Full.compact(product);
        }
        if (a instanceof Full) {
            return product(b.dagger(), a.dagger()).dagger();
        }
        return sparseProduct(Sparse.of(a), Sparse.of(b)).compact();
    }

    static Sparse sparseSum(Sparse a, Sparse b) {
        SparseBuilder sum = new SparseBuilder(a.dimension()).reserve((long) a.entries() + b.entries());
        for (int row = 0; row < a.dimension(); row++) {
            int j = a.rowStart[row];
            int k = b.rowStart[row];
            while (j < a.rowStart[row + 1] || k < b.rowStart[row + 1]) {
                int left = j < a.rowStart[row + 1] ? a.columns[j] : Integer.MAX_VALUE;
                int right = k < b.rowStart[row + 1] ? b.columns[k] : Integer.MAX_VALUE;
                double re = 0;
                double im = 0;
                if (left <= right) {
                    re += a.re[j];
                    im += a.imaginary(j++);
                }
                if (right <= left) {
                    re += b.re[k];
                    im += b.imaginary(k++);
                }
                sum.add(row, Math.min(left, right), re, im);
            }
        }
        return sum.build();
    }

    /** Gustavson's method: each row of the product is gathered in a dense accumulator. */
    static Sparse sparseProduct(Sparse a, Sparse b) {
        int dimension = a.dimension();
        SparseBuilder product = new SparseBuilder(dimension);
        double[] re = new double[dimension];
        double[] im = new double[dimension];
        boolean[] seen = new boolean[dimension];
        int[] touched = new int[dimension];
        for (int row = 0; row < dimension; row++) {
            int count = 0;
            for (int j = a.rowStart[row]; j < a.rowStart[row + 1]; j++) {
                for (int k = b.rowStart[a.columns[j]]; k < b.rowStart[a.columns[j] + 1]; k++) {
                    int column = b.columns[k];
                    if (!seen[column]) {
                        seen[column] = true;
                        touched[count++] = column;
                    }
                    re[column] += a.re[j] * b.re[k] - a.imaginary(j) * b.imaginary(k);
                    im[column] += a.re[j] * b.imaginary(k) + a.imaginary(j) * b.re[k];
                }
            }
            Arrays.sort(touched, 0, count);
            for (int k = 0; k < count; k++) {
                int column = touched[k];
                product.add(row, column, re[column], im[column]);
                re[column] = 0;
                im[column] = 0;
                seen[column] = false;
            }
        }
        return product.build();
    }
}
