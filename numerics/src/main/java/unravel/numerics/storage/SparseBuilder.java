package unravel.numerics.storage;

import java.util.Arrays;
import java.util.Objects;

/** Collects the entries of a matrix in any order. Entries at one place add up. */
public final class SparseBuilder {
    private final int dimension;
    private int[] rows = new int[16];
    private int[] columns = new int[16];
    private double[] re = new double[16];
    private double[] im = new double[0];
    private int size;
    private boolean ordered = true;

    public SparseBuilder(int dimension) {
        this.dimension = dimension;
    }

    /** Adds real + i·imaginary to the entry. */
    public SparseBuilder add(int row, int column, double real, double imaginary) {
        Objects.checkIndex(row, dimension);
        Objects.checkIndex(column, dimension);
        if (real == 0 && imaginary == 0) {
            return this;
        }
        if (size == rows.length) {
            reserve(size + size / 2L);
        }
        if (size > 0 && (row < rows[size - 1] || (row == rows[size - 1] && column <= columns[size - 1]))) {
            ordered = false;
        }
        if (imaginary != 0) {
            im = im.length == 0 ? new double[rows.length] : im;
            im[size] = imaginary;
        }
        rows[size] = row;
        columns[size] = column;
        re[size++] = real;
        return this;
    }

    /** Makes room for this many entries, or refuses if the heap could never hold them. */
    SparseBuilder reserve(long entries) {
        if (entries > Math.min(1L << 30, Runtime.getRuntime().maxMemory() / 96)) {
            throw new TooLargeException("an operator with " + entries + " entries does not fit in a heap of "
                    + (Runtime.getRuntime().maxMemory() >> 20) + " MB. Use a smaller space, or raise -Xmx");
        }
        if (entries > rows.length) {
            rows = Arrays.copyOf(rows, (int) entries);
            columns = Arrays.copyOf(columns, (int) entries);
            re = Arrays.copyOf(re, (int) entries);
            im = im.length == 0 ? im : Arrays.copyOf(im, (int) entries);
        }
        return this;
    }

    public Sparse build() {
        int[] rowStart = new int[dimension + 1];
        for (int k = 0; k < size; k++) {
            rowStart[rows[k] + 1]++;
        }
        for (int row = 0; row < dimension; row++) {
            rowStart[row + 1] += rowStart[row];
        }
        if (!ordered) {
            return sorted(rowStart).build();
        }
        double[] imaginary = im.length == 0 ? im : Arrays.copyOf(im, size);
        return new Sparse(rowStart, Arrays.copyOf(columns, size), Arrays.copyOf(re, size), imaginary);
    }

    private SparseBuilder sorted(int[] rowStart) {
        long[] keys = new long[size];
        int[] next = rowStart.clone();
        for (int k = 0; k < size; k++) {
            keys[next[rows[k]]++] = ((long) columns[k] << 32) | k;
        }
        SparseBuilder result = new SparseBuilder(dimension).reserve(size);
        for (int row = 0; row < dimension; row++) {
            int end = rowStart[row + 1];
            Arrays.sort(keys, rowStart[row], end);
            for (int k = rowStart[row]; k < end; ) {
                int column = (int) (keys[k] >> 32);
                double x = 0;
                double y = 0;
                for (; k < end && (int) (keys[k] >> 32) == column; k++) {
                    x += re[(int) keys[k]];
                    y += im.length == 0 ? 0 : im[(int) keys[k]];
                }
                result.add(row, column, x, y);
            }
        }
        return result;
    }
}
