package unravel.numerics.generator;

import java.util.List;
import unravel.numerics.dense.Dense;
import unravel.numerics.storage.Product;

/**
 * An operator at one time, for its products with blocks. Terms that fill the matrix between them are added up once for
 * each time, and then take one product. One thread sets the time, and any may multiply.
 */
public final class Snapshot {
    private final MatrixFunction operator;
    private final Product[] products;

    /** The real and the imaginary part of each product's factor. */
    private final double[][] factors;

    /** The terms that are added up, and their sum; none if they are applied one by one. */
    private final Dense[] summands;

    private final Dense sum;
    private final boolean dense;
    private final boolean constant;
    private final double[] parts = new double[2];
    private double time = Double.NaN;

    public Snapshot(MatrixFunction operator) {
        List<MatrixFunction.Term> terms = operator.terms();
        int d = isSummed(operator) ? operator.dimension() : 0;
        this.operator = operator;
        this.constant = operator.isConstant();
        this.dense = d > 0 || operator.isDense();
        this.summands = new Dense[d > 0 ? terms.size() : 0];
        boolean real = true;
        for (int k = 0; k < summands.length; k++) {
            summands[k] = terms.get(k).matrix().dense();
            real &= summands[k].isReal() && terms.get(k).function().isReal();
        }
        this.sum = real ? Dense.real(d, d) : new Dense(d, d);
        this.products = new Product[d > 0 ? 1 : terms.size()];
        this.factors = new double[products.length][];
        for (int k = 0; k < products.length; k++) {
            products[k] = d > 0 ? Product.of(sum) : terms.get(k).matrix().product();
            factors[k] = new double[] {1, 0};
        }
    }

    /** Whether its terms are added up first. */
    public static boolean isSummed(MatrixFunction operator) {
        return operator.terms().size() > 1
                && (operator.isDense() || operator.entries() > 2 * Math.pow(operator.dimension(), 2));
    }

    public boolean isDense() {
        return dense;
    }

    /** Whether it is dense, and takes half the work since it has no imaginary part. */
    public boolean isReal() {
        return summands.length > 0 ? sum.isReal() : dense && operator.isReal();
    }

    /** Moves to this time. */
    public Snapshot at(double now) {
        if (now != time && !constant) {
            time = now;
            sum.clear();
            for (int k = 0; k < operator.terms().size(); k++) {
                operator.terms().get(k).function().at(now, summands.length > 0 ? parts : factors[k]);
                if (summands.length > 0) {
                    sum.add(parts[0], parts[1], summands[k]);
                }
            }
        }
        return this;
    }

    /** Overwrites {@code out} with (re + i·im)·Ax. */
    public Dense apply(double re, double im, Dense x, Dense out) {
        multiply(re, im, x, out.reshape(x.rows(), x.columns()), 0, x.rows());
        return out;
    }

    /** The same in some rows. */
    void multiply(double re, double im, Dense x, Dense out, int first, int end) {
        if (products.length == 0) {
            out.clear(first, end, x.columns());
        }
        for (int k = 0; k < products.length; k++) {
            double[] f = factors[k];
            products[k].multiply(re * f[0] - im * f[1], re * f[1] + im * f[0], x, out, first, end, x.columns(), k > 0);
        }
    }

    /** As {@link Product#addTimesAdjoint}. */
    void addTimesAdjoint(double weight, Dense x, Dense out, Dense.Window window) {
        for (int k = 0; k < products.length; k++) {
            products[k].addTimesAdjoint(weight * factors[k][0], -weight * factors[k][1], x, out, window);
        }
    }

    /** As {@link Product#nextRow}. */
    int nextRow(int row) {
        int next = Integer.MAX_VALUE;
        for (Product product : products) {
            next = Math.min(next, product.nextRow(row));
        }
        return next;
    }
}
