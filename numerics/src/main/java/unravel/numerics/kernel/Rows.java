package unravel.numerics.kernel;

import java.util.Arrays;

/**
 * The rows of a matrix that are not empty. Each lists its imaginary parts and then its real parts, so an entry that has
 * only one of them costs half. It is filled by rising row and column, and any thread may read it once it is finished.
 */
public final class Rows {
    int size;
    int[] targets = new int[2];

    /** Where the two lists of each row start, and where the last one ends. */
    int[] starts = new int[5];

    int[] sources = new int[2];
    double[] values = new double[2];

    private int count;

    /** The real parts of the row that is being filled. */
    private int[] waitingSources = new int[2];

    private double[] waitingValues = new double[2];
    private int waiting;

    public Rows clear() {
        size = 0;
        count = 0;
        return this;
    }

    public void add(int row, int column, double re, double im) {
        if (size == 0 || targets[size - 1] != row) {
            finish();
            if (size == targets.length) {
                targets = Arrays.copyOf(targets, 2 * size);
                starts = Arrays.copyOf(starts, 4 * size + 1);
            }
            targets[size++] = row;
        }
        if (im != 0) {
            append(column, im);
        }
        if (re != 0) {
            if (waiting == waitingSources.length) {
                waitingSources = Arrays.copyOf(waitingSources, 2 * waiting);
                waitingValues = Arrays.copyOf(waitingValues, 2 * waiting);
            }
            waitingSources[waiting] = column;
            waitingValues[waiting++] = re;
        }
    }

    /** Ends the last row. Call it once. */
    public Rows finish() {
        if (size > 0) {
            starts[2 * size - 1] = count;
            for (int k = 0; k < waiting; k++) {
                append(waitingSources[k], waitingValues[k]);
            }
            starts[2 * size] = count;
        }
        waiting = 0;
        return this;
    }

    private void append(int column, double value) {
        if (count == sources.length) {
            sources = Arrays.copyOf(sources, count + count / 2 + 1);
            values = Arrays.copyOf(values, sources.length);
        }
        sources[count] = column;
        values[count++] = value;
    }

    /** How many rows are listed. */
    public int size() {
        return size;
    }

    /** The row at a place in the list. */
    public int row(int place) {
        return targets[place];
    }

    /** The place in the list of this row, or of the next that is not empty. */
    public int place(int row) {
        if (row == 0 || size == 0 || row > targets[size - 1]) {
            return row == 0 ? 0 : size;
        }
        int found = Arrays.binarySearch(targets, 0, size, row);
        return found < 0 ? -found - 1 : found;
    }

    /** The real and imaginary parts in the rows from one place to before another. */
    public int parts(int first, int end) {
        return starts[2 * end] - starts[2 * first];
    }

    /** ‖Aψ‖². */
    public double imageNormSquared(double[] re, double[] im) {
        double sum = 0;
        for (int list = 0, k = 0; list < 2 * size; list += 2) {
            double x = 0;
            double y = 0;
            for (; k < starts[list + 1]; k++) {
                x -= values[k] * im[sources[k]];
                y += values[k] * re[sources[k]];
            }
            for (; k < starts[list + 2]; k++) {
                x += values[k] * re[sources[k]];
                y += values[k] * im[sources[k]];
            }
            sum += x * x + y * y;
        }
        return sum;
    }
}
