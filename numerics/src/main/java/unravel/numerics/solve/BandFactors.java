package unravel.numerics.solve;

import java.util.Arrays;
import java.util.stream.IntStream;
import unravel.numerics.Cancellation;
import unravel.numerics.kernel.Sums;
import unravel.numerics.storage.Row;
import unravel.numerics.storage.Storage;

/** Gauss's elimination of z − M within a {@link Band}. Any thread may solve with it. */
final class BandFactors {
    /** The row on the diagonal stays the pivot if it is no smaller than this share of the largest. That keeps the band narrow. */
    private static final double THRESHOLD = 0.1;

    /** A row under elimination. The column c lies at c modulo its length in every row, so that loops over two are vectorised. */
    private static final class Line {
        final double[] re;
        final double[] im;
        int last;

        Line(int length) {
            re = new double[length];
            im = new double[length];
        }

        double size(int at) {
            return Math.abs(re[at]) + Math.abs(im[at]);
        }
    }

    private final Band band;
    private final int[] pivots;

    /** By place, with real and imaginary parts in turn: the multipliers of the later rows; and 1/pivot with the rest of its row. */
    private final double[][] lower;

    private final double[][] upper;

    BandFactors(Storage matrix, Band band, double re, double im) {
        int n = matrix.dimension();
        int[] reach = band.reach;
        this.band = band;
        this.pivots = new int[n];
        this.lower = new double[n][];
        this.upper = new double[n][];
        int width =
                IntStream.range(0, n).map(k -> reach[reach[k]] - k + 1).max().orElseThrow();
        Line[] lines =
                new Line[IntStream.range(0, n).map(k -> reach[k] - k + 1).max().orElseThrow()];
        Arrays.setAll(lines, k -> new Line(width));
        Row entries = new Row();
        for (int k = 0, loaded = 0; k < n; k++) {
            Cancellation.check(() -> false);
            for (; loaded <= reach[k]; loaded++) {
                Line line = lines[loaded % lines.length];
                line.last = loaded;
                line.re[loaded % width] = re;
                line.im[loaded % width] = im;
                matrix.row(band.order[loaded], entries);
                for (int j = 0; j < entries.size(); j++) {
                    int column = band.places[entries.column(j)];
                    line.re[column % width] -= entries.re(j);
                    line.im[column % width] -= entries.im(j);
                    line.last = Math.max(line.last, column);
                }
            }
            eliminate(lines, k, k % width, re);
        }
    }

    /** {@code least} stands in for a pivot of zero. */
    private void eliminate(Line[] lines, int k, int at, double least) {
        int best = k;
        double largest = lines[k % lines.length].size(at) / THRESHOLD;
        for (int j = k + 1; j <= band.reach[k]; j++) {
            if (lines[j % lines.length].size(at) > largest) {
                best = j;
                largest = lines[j % lines.length].size(at);
            }
        }
        Line pivot = lines[best % lines.length];
        lines[best % lines.length] = lines[k % lines.length];
        lines[k % lines.length] = pivot;
        pivots[k] = best;
        pivot.re[at] = pivot.size(at) > 0 ? pivot.re[at] : least;
        double modulus = Math.hypot(pivot.re[at], pivot.im[at]);
        double x = pivot.re[at] / modulus / modulus;
        double y = -pivot.im[at] / modulus / modulus;
        int width = pivot.re.length;
        int end = at + Math.max(0, pivot.last - k) + 1;
        double[] multipliers = new double[2 * (band.reach[k] - k)];
        for (int j = 0; j < multipliers.length; j += 2) {
            Line line = lines[(k + 1 + j / 2) % lines.length];
            if (line.size(at) > 0) {
                multipliers[j] = x * line.re[at] - y * line.im[at];
                multipliers[j + 1] = x * line.im[at] + y * line.re[at];
                subtract(multipliers[j], multipliers[j + 1], pivot, line, at + 1, Math.min(end, width));
                subtract(multipliers[j], multipliers[j + 1], pivot, line, 0, end - width);
                line.re[at] = line.im[at] = 0;
                line.last = Math.max(line.last, pivot.last);
            }
        }
        double[] row = new double[2 * (end - at)];
        for (int j = 0, from = at; j < row.length; j += 2, from = from + 1 == width ? 0 : from + 1) {
            row[j] = j == 0 ? x : pivot.re[from];
            row[j + 1] = j == 0 ? y : pivot.im[from];
            pivot.re[from] = pivot.im[from] = 0;
        }
        lower[k] = multipliers;
        upper[k] = row;
    }

    private static void subtract(double x, double y, Line pivot, Line line, int from, int to) {
        Sums.addPair(line.re, -x, pivot.re, y, pivot.im, from, to);
        Sums.addPair(line.im, -x, pivot.im, -y, pivot.re, from, to);
    }

    /** Overwrites a vector y with (z − M)⁻¹y. */
    void solve(double[] re, double[] im) {
        int n = pivots.length;
        double[] v = new double[2 * n];
        for (int k = 0; k < n; k++) {
            v[2 * k] = re[band.order[k]];
            v[2 * k + 1] = im[band.order[k]];
        }
        for (int k = 0; k < n; k++) {
            double x = v[2 * pivots[k]];
            double y = v[2 * pivots[k] + 1];
            v[2 * pivots[k]] = v[2 * k];
            v[2 * pivots[k] + 1] = v[2 * k + 1];
            v[2 * k] = x;
            v[2 * k + 1] = y;
            double[] column = lower[k];
            for (int j = 0, at = 2 * k + 2; j < column.length; j += 2, at += 2) {
                v[at] -= column[j] * x - column[j + 1] * y;
                v[at + 1] -= column[j] * y + column[j + 1] * x;
            }
        }
        for (int k = n - 1; k >= 0; k--) {
            double[] row = upper[k];
            double x = v[2 * k];
            double y = v[2 * k + 1];
            for (int j = 2, at = 2 * k + 2; j < row.length; j += 2, at += 2) {
                x -= row[j] * v[at] - row[j + 1] * v[at + 1];
                y -= row[j] * v[at + 1] + row[j + 1] * v[at];
            }
            re[band.order[k]] = v[2 * k] = row[0] * x - row[1] * y;
            im[band.order[k]] = v[2 * k + 1] = row[0] * y + row[1] * x;
        }
    }
}
