package unravel.numerics.storage;

import java.util.Arrays;
import java.util.stream.IntStream;
import unravel.numerics.dense.Dense;
import unravel.numerics.kernel.Kernel;
import unravel.numerics.kernel.Kernels;
import unravel.numerics.kernel.Rows;

/** A small matrix on some subsystems, and the identity on the others. On none, it is a multiple of the identity. */
final class Factor {
    /** The subsystems that it acts on, rising. */
    final int[] sites;

    final Sparse matrix;

    /** The levels of every subsystem of the space. */
    private final int[] levels;

    /** By subsystem: how far the index of a basis state moves when its level rises by one. */
    private final int[] strides;

    /** For each row of the small matrix, its index in the whole space when all other levels are 0. */
    private final int[] offsets;

    /** The small matrix at those places. */
    private final Rows rows = new Rows();

    Factor(int[] levels, int[] sites, Sparse matrix) {
        this.levels = levels;
        this.sites = sites;
        this.matrix = matrix;
        this.strides = new int[levels.length];
        for (int site = levels.length - 1, stride = 1; site >= 0; stride *= levels[site--]) {
            strides[site] = stride;
        }
        this.offsets = new int[matrix.dimension];
        int count = 1;
        for (int k = sites.length - 1; k >= 0; count *= levels[sites[k--]]) {
            for (int j = count; j < count * levels[sites[k]]; j++) {
                offsets[j] = offsets[j - count] + strides[sites[k]];
            }
        }
        matrix.forEach((row, column, re, im) -> rows.add(offsets[row], offsets[column], re, im));
        rows.finish();
    }

    Factor with(Storage other) {
        return new Factor(levels, sites, Sparse.of(other));
    }

    Factor times(Factor other) {
        int[] both = IntStream.concat(Arrays.stream(sites), Arrays.stream(other.sites))
                .distinct()
                .sorted()
                .toArray();
        return new Factor(
                levels, both, Sparse.of(on(both).compact().times(other.on(both).compact())));
    }

    /** The matrix on these subsystems, which include its own. */
    Sparse on(int[] more) {
        if (more.length == sites.length) {
            return matrix;
        }
        int[] part = Arrays.stream(more).map(site -> levels[site]).toArray();
        int[] places = Arrays.stream(sites)
                .map(site -> Arrays.binarySearch(more, site))
                .toArray();
        Factor within = new Factor(part, places, matrix);
        int dimension = within.strides[0] * part[0];
        SparseBuilder larger =
                new SparseBuilder(dimension).reserve((long) matrix.entries() * (dimension / matrix.dimension));
        Row entry = new Row();
        for (int row = 0; row < dimension; row++) {
            entry.clear();
            within.addRow(row, entry);
            for (int k = 0; k < entry.size; k++) {
                larger.add(row, entry.columns[k], entry.re[k], entry.im[k]);
            }
        }
        return larger.build();
    }

    void addRow(int row, Row out) {
        int local = 0;
        for (int site : sites) {
            local = local * levels[site] + row / strides[site] % levels[site];
        }
        for (int k = matrix.rowStart[local]; k < matrix.rowStart[local + 1]; k++) {
            out.add(row - offsets[local] + offsets[matrix.columns[k]], matrix.re[k], matrix.imaginary(k));
        }
    }

    /** out += (re + i·im)·A·x, for blocks whose columns are states. */
    void addProduct(double re, double im, Dense x, Dense out) {
        // The other subsystems form runs between the sites. The columns of the block lengthen the last of them.
        int[] counts = new int[sites.length + 1];
        int[] steps = new int[sites.length + 1];
        int size = x.size();
        for (int k = 0; k < sites.length; k++) {
            steps[k] = x.columns() * strides[sites[k]] * levels[sites[k]];
            counts[k] = size / steps[k];
            size = steps[k] / levels[sites[k]];
        }
        counts[sites.length] = size;
        steps[sites.length] = 1;
        int inner = sites.length;
        while (inner > 0 && counts[inner] < Kernel.LANES) {
            inner--;
        }
        for (int outer = 0; outer < x.size() / matrix.dimension / counts[inner]; outer++) {
            int base = x.offset();
            for (int k = sites.length, rest = outer; k >= 0; k--) {
                if (k != inner) {
                    base += rest % counts[k] * steps[k];
                    rest /= counts[k];
                }
            }
            addRuns(re, im, x, out, base, counts[inner], steps[inner]);
        }
    }

    private void addRuns(double re, double im, Dense x, Dense out, int base, int count, int step) {
        if (step == 1) {
            Kernels.forWork(2L * count * matrix.entries())
                    .multiply(rows, 0, rows.size(), re, im, x, out, true, base, count);
            return;
        }
        double[] xRe = x.re();
        double[] xIm = x.im();
        double[] outRe = out.re();
        double[] outIm = out.im();
        for (int row = 0; row < offsets.length; row++) {
            for (int k = matrix.rowStart[row]; k < matrix.rowStart[row + 1]; k++) {
                double a = re * matrix.re[k] - im * matrix.imaginary(k);
                double b = re * matrix.imaginary(k) + im * matrix.re[k];
                int from = base + offsets[matrix.columns[k]] * x.columns();
                for (int j = 0, to = base + offsets[row] * x.columns(); j < count; j++, from += step, to += step) {
                    outRe[to] += a * xRe[from] - b * xIm[from];
                    outIm[to] += a * xIm[from] + b * xRe[from];
                }
            }
        }
    }
}
