package unravel.numerics.storage;

import java.util.Arrays;

/** The entries of one row of a matrix. Scratch space for one thread. */
public final class Row {
    int size;
    int[] columns = new int[8];
    double[] re = new double[8];
    double[] im = new double[8];

    public int size() {
        return size;
    }

    public int column(int entry) {
        return columns[entry];
    }

    public double re(int entry) {
        return re[entry];
    }

    public double im(int entry) {
        return im[entry];
    }

    void clear() {
        size = 0;
    }

    /** Keeps the columns in order, which is quick if they come nearly so. Entries in one column add up. */
    void add(int column, double real, double imaginary) {
        int place = size;
        while (place > 0 && columns[place - 1] > column) {
            place--;
        }
        if (place > 0 && columns[place - 1] == column) {
            re[place - 1] += real;
            im[place - 1] += imaginary;
            return;
        }
        if (size == columns.length) {
            columns = Arrays.copyOf(columns, 2 * size);
            re = Arrays.copyOf(re, 2 * size);
            im = Arrays.copyOf(im, 2 * size);
        }
        for (int k = size++; k > place; k--) {
            move(k - 1, k);
        }
        columns[place] = column;
        re[place] = real;
        im[place] = imaginary;
    }

    /** Drops the entries that are zero. */
    Row settle() {
        int kept = 0;
        for (int k = 0; k < size; k++) {
            if (re[k] != 0 || im[k] != 0) {
                move(k, kept++);
            }
        }
        size = kept;
        return this;
    }

    private void move(int from, int to) {
        columns[to] = columns[from];
        re[to] = re[from];
        im[to] = im[from];
    }
}
