package unravel.core.linalg;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import unravel.api.Complex;
import unravel.api.Ket;
import unravel.api.Operator;

/**
 * The entries of an operator at one time, by rising row. Unlike a matrix, it takes no time for a row that is empty. It is
 * immutable if the operator is constant.
 */
public final class EntryList {
    private final int[] rows;
    private final int[] columns;
    private final double[] re;
    private final double[] im;

    private final List<Operator.Term> varying;

    /** For each term of an operator that varies: the place of each of its entries, and their parts in turn. */
    private final int[][] places;

    private final double[][] values;

    /** One that varies is zero until it is {@linkplain #set set}. */
    public EntryList(Operator operator) {
        long dimension = operator.dimension();
        List<Operator.Term> terms = operator.terms();
        LongStream.Builder found = LongStream.builder();
        terms.forEach(term -> term.matrix().forEach((row, column, x, y) -> found.add(row * dimension + column)));
        long[] keys =
                (terms.size() == 1 ? found.build() : found.build().sorted().distinct()).toArray();
        rows = new int[keys.length];
        columns = new int[keys.length];
        re = new double[keys.length];
        im = new double[keys.length];
        Arrays.setAll(rows, k -> (int) (keys[k] / dimension));
        Arrays.setAll(columns, k -> (int) (keys[k] % dimension));
        varying = operator.isConstant() ? List.of() : terms;
        places = new int[varying.size()][];
        values = new double[varying.size()][];
        for (int term = 0; term < terms.size(); term++) {
            int[] at = new int[terms.get(term).matrix().entries()];
            double[] parts = new double[2 * at.length];
            int[] next = {0};
            terms.get(term).matrix().forEach((row, column, x, y) -> {
                at[next[0]] = Arrays.binarySearch(keys, row * dimension + column);
                parts[2 * next[0]] = x;
                parts[2 * next[0]++ + 1] = y;
            });
            if (varying.isEmpty()) {
                add(Complex.ONE, at, parts);
            } else {
                places[term] = at;
                values[term] = parts;
            }
        }
    }

    /** Moves an operator that varies to this time. */
    public void set(double time) {
        Arrays.fill(re, 0);
        Arrays.fill(im, 0);
        for (int term = 0; term < places.length; term++) {
            add(varying.get(term).coefficient().at(time), places[term], values[term]);
        }
    }

    private void add(Complex factor, int[] at, double[] parts) {
        for (int k = 0; k < at.length; k++) {
            re[at[k]] += factor.re() * parts[2 * k] - factor.im() * parts[2 * k + 1];
            im[at[k]] += factor.re() * parts[2 * k + 1] + factor.im() * parts[2 * k];
        }
    }

    /** The first entry in this row or a later one; or the size. */
    public int firstOf(int row) {
        int low = 0;
        for (int high = rows.length; low < high; ) {
            int middle = (low + high) >>> 1;
            if (rows[middle] < row) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** ‖Aψ‖². */
    public double imageNormSquared(Ket psi) {
        double sum = 0;
        for (int k = 0; k < rows.length; ) {
            double x = 0;
            double y = 0;
            for (int row = rows[k]; k < rows.length && rows[k] == row; k++) {
                x += re[k] * psi.re(columns[k]) - im[k] * psi.im(columns[k]);
                y += re[k] * psi.im(columns[k]) + im[k] * psi.re(columns[k]);
            }
            sum += x * x + y * y;
        }
        return sum;
    }

    /** out += (a + i·b)·x·A†, for rows of numbers x and out. */
    public void addRowTimesAdjoint(double a, double b, double[] xRe, double[] xIm, double[] outRe, double[] outIm) {
        for (int k = 0; k < rows.length; k++) {
            double u = a * re[k] + b * im[k];
            double v = b * re[k] - a * im[k];
            double x = xRe[columns[k]];
            double y = xIm[columns[k]];
            outRe[rows[k]] += u * x - v * y;
            outIm[rows[k]] += u * y + v * x;
        }
    }

    public int size() {
        return rows.length;
    }

    public int row(int entry) {
        return rows[entry];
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
}
