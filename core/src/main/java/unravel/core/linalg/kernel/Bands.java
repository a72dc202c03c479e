package unravel.core.linalg.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import unravel.api.Complex;
import unravel.api.storage.SparseBuilder;

/**
 * Gathers the entries of a matrix that act on one piece of a state, and finds the bands among them: entries that read one
 * other piece at one distance. That recognises a diagonal, a local factor or a ladder operator from its numbers alone.
 */
final class Bands {
    /** A band emptier than one entry in this many costs more than its entries do one by one. */
    private static final int SPARSEST = 8;

    private static final double[] UNIFORM = {};

    private static final class Band {
        int size;

        /** For each entry: its place in the piece, its row and column in the matrix, and its two parts. */
        double[] entries = new double[10];
    }

    private final int width;
    private final Map<Long, Band> bands = new LinkedHashMap<>();

    Bands(int width) {
        this.width = width;
    }

    /** The entry (row, column), which adds the place {@code from} of the piece {@code source} to the place {@code to}. */
    void add(int source, int from, int to, int row, int column, double re, double im) {
        Band band = bands.computeIfAbsent(source * (2L * width) + (from - to + width), key -> new Band());
        if (band.size == band.entries.length) {
            band.entries = Arrays.copyOf(band.entries, 2 * band.size);
        }
        band.entries[band.size++] = to;
        band.entries[band.size++] = row;
        band.entries[band.size++] = column;
        band.entries[band.size++] = re;
        band.entries[band.size++] = im;
    }

    /**
     * Writes the sums for the real and the imaginary row of factor·matrix into {@code sums}, from {@code at} on. Entries that
     * form no band go to {@code rest}, without the factor.
     */
    void finish(Complex factor, int lanes, RowSum[] sums, int at, SparseBuilder rest) {
        List<RowSum.Term> real = new ArrayList<>();
        List<RowSum.Term> imaginary = new ArrayList<>();
        bands.forEach((key, band) -> {
            double[] entries = band.entries;
            if (band.size / 5 * SPARSEST < width) {
                for (int k = 0; k < band.size; k += 5) {
                    rest.add((int) entries[k + 1], (int) entries[k + 2], entries[k + 3], entries[k + 4]);
                }
                return;
            }
            double[] re = new double[width];
            double[] im = new double[width];
            for (int k = 0; k < band.size; k += 5) {
                re[(int) entries[k]] = factor.re() * entries[k + 3] - factor.im() * entries[k + 4];
                im[(int) entries[k]] = factor.re() * entries[k + 4] + factor.im() * entries[k + 3];
            }
            int source = 2 * (int) (key / (2L * width));
            int shift = (int) (key % (2L * width)) - width;
            double[] reVector = vector(re, lanes);
            double[] imVector = vector(im, lanes);
            append(real, source, 1, re, reVector, shift);
            append(real, source + 1, -1, im, imVector, shift);
            append(imaginary, source, 1, im, imVector, shift);
            append(imaginary, source + 1, 1, re, reVector, shift);
        });
        sums[at] = new RowSum(real);
        sums[at + 1] = new RowSum(imaginary);
    }

    private static void append(
            List<RowSum.Term> terms, int source, double sign, double[] values, double[] vector, int shift) {
        if (vector.length > 0 || values[0] != 0) {
            terms.add(new RowSum.Term(source, vector.length > 0 ? sign : sign * values[0], vector, shift));
        }
    }

    /** The values, repeated for each lane; or nothing if they are all the same. */
    private static double[] vector(double[] values, int lanes) {
        int same = 1;
        while (same < values.length && values[same] == values[0]) {
            same++;
        }
        if (same == values.length) {
            return UNIFORM;
        }
        double[] repeated = new double[lanes * values.length];
        for (int lane = 0; lane < lanes; lane++) {
            System.arraycopy(values, 0, repeated, lane * values.length, values.length);
        }
        return repeated;
    }
}
