package unravel.numerics.storage;

import java.util.concurrent.atomic.AtomicReferenceArray;
import unravel.numerics.Tuning;
import unravel.numerics.dense.Dense;
import unravel.numerics.kernel.Kernel;
import unravel.numerics.kernel.Kernels;
import unravel.numerics.kernel.Rows;
import unravel.numerics.kernel.Tiles;

/**
 * The product with a list of entries. Vectors run across the columns of a block, and along the bands for a single state.
 * Both ways add in the same order. Each form is made when it is first needed; threads may race to make it.
 */
class SparseProduct extends Product {
    private final Storage matrix;

    /** For A, for its complex conjugate, and for A on a whole batch. */
    private final AtomicReferenceArray<Rows> rows = new AtomicReferenceArray<>(2);

    private final AtomicReferenceArray<Tiles> tiles = new AtomicReferenceArray<>(3);

    SparseProduct(Storage matrix) {
        this.matrix = matrix;
    }

    @Override
    public void multiply(double re, double im, Dense x, Dense out, int first, int end, int n, boolean add) {
        requireFit(x, out, x.rows(), end, n);
        // Plain Java is quick only in long loops, so there a full batch counts as one long state.
        boolean flat = n == x.columns() && x.offset() > 0 && x.rows() <= Tuning.SMALL_SPACE && Kernels.staysPlain();
        int form = x.columns() == 1 ? 0 : 2;
        if ((form == 0 || flat) && end - first == x.rows() && multiplyBands(form, re, im, x, out, add, x.offset())) {
            return;
        }
        Rows list = rows(0);
        int from = list.place(first);
        int to = list.place(end);
        boolean gaps = !add && to - from < end - first;
        if (gaps) {
            out.clear(first, end, n);
        }
        Kernel kernel = n < 4 ? Kernels.PLAIN : Kernels.forWork(2L * n * list.parts(from, to));
        kernel.multiply(list, from, to, re, im, x, out, add, x.offset(), n);
    }

    /** Each row of x is a state for the conjugate matrix. */
    @Override
    public void addTimesAdjoint(double re, double im, Dense x, Dense out, Dense.Window window) {
        requireFit(x, out, x.columns(), window.bottom(), window.right());
        for (int row = window.top(); row < window.bottom(); row++) {
            int base = row * matrix.dimension;
            if (!multiplyBands(1, re, im, x, out, true, base)) {
                Rows list = rows(1);
                Kernels.PLAIN.multiply(list, 0, list.size(), re, im, x.asColumn(), out.asColumn(), true, base, 1);
            }
        }
    }

    @Override
    public int nextRow(int row) {
        Rows list = rows(0);
        int place = list.place(row);
        return place < list.size() ? list.row(place) : Integer.MAX_VALUE;
    }

    /** A few entries need no pass over the whole state. */
    @Override
    public double imageNormSquared(Dense psi, Dense scratch) {
        return matrix.dimension < Tuning.BANDED || (long) Kernel.LANES * matrix.entries() < matrix.dimension
                ? rows(0).imageNormSquared(psi.re(), psi.im())
                : super.imageNormSquared(psi, scratch);
    }

    /** The launcher turns off the Vector API's own tests of bounds, which take a third of the time. */
    private void requireFit(Dense x, Dense out, int dimension, int rows, int columns) {
        boolean alike = x.rows() == out.rows() && x.columns() == out.columns() && x.offset() == out.offset();
        boolean within = dimension == matrix.dimension && rows <= x.rows() && columns <= x.columns();
        if (!alike || !within || x.isReal() || out.isReal()) {
            throw new IllegalArgumentException("the matrices of a product do not fit together");
        }
    }

    /** It does nothing, and returns false, if the matrix has no bands to speak of. */
    private boolean multiplyBands(int form, double re, double im, Dense x, Dense out, boolean add, int base) {
        int width = form == 2 ? x.columns() : 1;
        Tiles bands = tiles.get(form);
        if (matrix.dimension * width < Tuning.BANDED || (bands != null && bands.isScattered())) {
            return false;
        }
        // Finding the bands is dear, so that counts towards the change of kernel too.
        Kernel kernel = Kernels.forWork(bands == null ? 4096L * matrix.dimension : 2 * bands.places());
        if (bands == null || !bands.suits(matrix.dimension * width, kernel)) {
            bands = new Tiles(matrix.dimension * width, kernel);
            Row entries = new Row();
            for (int row = 0; row < matrix.dimension * width; row++) {
                matrix.row(row / width, entries);
                for (int k = 0; k < entries.size; k++) {
                    bands.add(
                            row,
                            entries.columns[k] * width + row % width,
                            entries.re[k],
                            (form == 1 ? -1 : 1) * entries.im[k]);
                }
            }
            tiles.set(form, bands.finish());
        }
        if (!bands.isScattered()) {
            if (!add && !bands.isComplete()) {
                out.clear();
            }
            kernel.multiply(bands, re, im, x, out, add, base);
        }
        return !bands.isScattered();
    }

    private Rows rows(int side) {
        Rows known = rows.get(side);
        if (known == null) {
            Rows made = new Rows();
            matrix.forEach((row, column, re, im) -> made.add(row, column, re, side == 0 ? im : -im));
            known = made.finish();
            rows.set(side, known);
        }
        return known;
    }
}
