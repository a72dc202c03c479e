package unravel.core.linalg;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import unravel.api.Ket;
import unravel.api.KetBuffer;
import unravel.core.linalg.kernel.Kernel;
import unravel.core.linalg.kernel.Loops;
import unravel.core.linalg.kernel.Sums;
import unravel.core.linalg.kernel.Tiling;

/**
 * One state in each lane, in the rows of a {@link Tiling}. Methods act on the first {@code n} lanes, treat each lane by
 * itself, and allocate nothing. Arrays of numbers among their arguments hold one for each lane.
 */
public final class Batch {
    /** The list of all pieces. */
    final int[] all;

    final Workspace workspace;
    private final double[][] rows;
    private final double[] growth;
    private final boolean weighted;
    private final int fold;

    Batch(Workspace workspace, int lanes) {
        Tiling tiling = workspace.layout().tiling();
        this.workspace = workspace;
        this.fold = tiling.fold();
        this.rows = new double[2 * tiling.height()][lanes * fold];
        this.growth = new double[lanes];
        this.weighted = workspace.layout().weighted();
        this.all = IntStream.range(0, tiling.height()).toArray();
    }

    /** The live rows. */
    public double[][] rows() {
        return rows;
    }

    /** The live logarithms of the weights' growth since the last jump. Without weights they stay 0. */
    public double[] growth() {
        return growth;
    }

    /** The amplitudes of this = scale·Ax. */
    public void setProduct(Kernel matrix, double scale, Batch x, int n) {
        setProduct(matrix, scale, x, all, n);
    }

    /** The same in the listed pieces, which cover all that A reaches. */
    void setProduct(Kernel matrix, double scale, Batch x, int[] pieces, int n) {
        matrix.apply(scale, x.rows, rows, pieces, n, workspace.scratch);
    }

    /** this *= factor. */
    public void scale(double[] factor, int n) {
        double[] spread = workspace.spread(0, factor, n);
        for (double[] row : rows) {
            Loops.multiply(row, spread, n * fold);
        }
        if (weighted) {
            Loops.multiply(growth, factor, n);
        }
    }

    /** The amplitudes of this += (re + i·im)·x. */
    public void add(double[] re, double @Nullable [] im, Batch x, int n) {
        add(re, im, x, all, n);
    }

    /** The same for an x that is zero outside the listed pieces. */
    void add(double[] re, double @Nullable [] im, Batch x, int[] pieces, int n) {
        double[] a = workspace.spread(0, re, n);
        double[] b = im == null ? null : workspace.spread(1, im, n);
        for (int piece : pieces) {
            int row = 2 * piece;
            if (b == null && n == 1) {
                Sums.addOne(rows[row], rows[row], re[0], x.rows[row], fold);
                Sums.addOne(rows[row + 1], rows[row + 1], re[0], x.rows[row + 1], fold);
            } else if (b == null) {
                Loops.addProduct(rows[row], a, x.rows[row], n * fold);
                Loops.addProduct(rows[row + 1], a, x.rows[row + 1], n * fold);
            } else {
                Loops.addDifference(rows[row], a, x.rows[row], b, x.rows[row + 1], n * fold);
                Loops.addProducts(rows[row + 1], a, x.rows[row + 1], b, x.rows[row], n * fold);
            }
        }
    }

    /** The amplitudes of this = a·this + b·x + i·c·y, in one pass. */
    public void blend(double[] a, double[] b, Batch x, double[] c, Batch y, int n) {
        double[] negated = workspace.byLane;
        for (int l = 0; l < n; l++) {
            negated[l] = -c[l];
        }
        double[] own = workspace.spread(0, a, n);
        double[] other = workspace.spread(1, b, n);
        double[] plus = workspace.spread(2, c, n);
        double[] minus = workspace.spread(3, negated, n);
        for (int row = 0; row < rows.length; row++) {
            double[] turn = row % 2 == 0 ? minus : plus;
            Loops.setThree(rows[row], own, rows[row], other, x.rows[row], turn, y.rows[row ^ 1], n * fold);
        }
    }

    /** Overwrites {@code re} and {@code im} with ⟨this|other⟩. */
    public void dot(Batch other, double[] re, double[] im, int n) {
        dot(other, all, re, im, n);
    }

    /** Overwrites {@code re} and {@code im} with ⟨this|other⟩, where the other is zero outside the listed pieces. */
    void dot(Batch other, int[] pieces, double[] re, double @Nullable [] im, int n) {
        double[] sum = workspace.accumulator(0, re, n);
        for (int piece : pieces) {
            int row = 2 * piece;
            Loops.addProducts(sum, rows[row], other.rows[row], rows[row + 1], other.rows[row + 1], n * fold);
        }
        workspace.collect(sum, re, n);
        if (im != null) {
            sum = workspace.accumulator(0, im, n);
            for (int piece : pieces) {
                int row = 2 * piece;
                Loops.addDifference(sum, rows[row], other.rows[row + 1], rows[row + 1], other.rows[row], n * fold);
            }
            workspace.collect(sum, im, n);
        }
    }

    /** Overwrites {@code out} with ⟨this|this⟩. */
    public void normSquared(double[] out, int n) {
        normSquared(all, out, n);
    }

    /** The same for a state that is zero outside the listed pieces. */
    void normSquared(int[] pieces, double[] out, int n) {
        double[] sum = workspace.accumulator(0, out, n);
        for (int piece : pieces) {
            Loops.addSquares(sum, rows[2 * piece], rows[2 * piece + 1], n * fold);
        }
        workspace.collect(sum, out, n);
    }

    /** Overwrites {@code out} with Re⟨this|other⟩. */
    public void overlap(Batch other, double[] out, int n) {
        if (other.equals(this)) {
            normSquared(out, n);
        } else {
            dot(other, all, out, null, n);
        }
    }

    public void read(int lane, KetBuffer out) {
        for (int row = 0, j = 0; row < rows.length; row += 2) {
            for (int at = lane * fold, end = Math.min(j + fold, out.dimension()); j < end; at++) {
                out.set(j++, rows[row][at], rows[row + 1][at]);
            }
        }
    }

    /** Sets a lane's amplitudes. */
    public void write(int lane, Ket psi) {
        for (int row = 0, j = 0; row < rows.length; row += 2) {
            for (int at = lane * fold; at < (lane + 1) * fold; at++, j++) {
                rows[row][at] = j < psi.dimension() ? psi.re(j) : 0;
                rows[row + 1][at] = j < psi.dimension() ? psi.im(j) : 0;
            }
        }
    }

    /** Sets a lane to zero. */
    public void clear(int lane) {
        for (double[] row : rows) {
            Arrays.fill(row, lane * fold, (lane + 1) * fold, 0);
        }
        growth[lane] = 0;
    }

    /** Overwrites a lane with one of another batch, or of this. */
    public void copy(int lane, Batch source, int sourceLane) {
        for (int row = 0; row < rows.length; row++) {
            if (fold == 1) {
                rows[row][lane] = source.rows[row][sourceLane];
            } else {
                System.arraycopy(source.rows[row], sourceLane * fold, rows[row], lane * fold, fold);
            }
        }
        growth[lane] = source.growth[sourceLane];
    }

    /** Overwrites a lane's amplitudes with factor·x, for an x that is zero outside the listed pieces. */
    void copyScaled(int lane, double factor, Batch x, int[] pieces) {
        for (int row = 0, next = 0; row < rows.length; row += 2) {
            boolean listed = next < pieces.length && 2 * pieces[next] == row;
            for (int at = lane * fold; at < (lane + 1) * fold; at++) {
                rows[row][at] = listed ? factor * x.rows[row][at] : 0;
                rows[row + 1][at] = listed ? factor * x.rows[row + 1][at] : 0;
            }
            next += listed ? 1 : 0;
        }
    }

    /** Overwrites the first {@code count} lanes with the source's lanes of these numbers. */
    public void gather(Batch source, int[] lanes, int count) {
        for (int l = 0; fold > 1 && l < count; l++) {
            copy(l, source, lanes[l]);
        }
        for (int row = 0; fold == 1 && row <= rows.length; row++) {
            double[] from = source.row(row);
            double[] to = row(row);
            for (int l = 0; l < count; l++) {
                to[l] = from[lanes[l]];
            }
        }
    }

    /** A row of amplitudes, or after them that of the weights. */
    double[] row(int row) {
        return row < rows.length ? rows[row] : growth;
    }
}
