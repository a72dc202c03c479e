package unravel.core.linalg;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import unravel.api.Ket;
import unravel.api.KetBuffer;

/**
 * One state in each lane. Methods act on the first {@code n} lanes, treat each lane by itself, and allocate nothing.
 * Arrays of numbers among their arguments hold one for each lane.
 */
public abstract sealed class Batch permits WideBatch, NarrowBatch {
    /** The amplitudes, and then one row for the logarithms of the weights, if there are any. */
    final double[][] rows;

    final int amplitudeRows;

    /** The list of all amplitudes. It is empty for a narrow batch, whose states are always taken whole. */
    final int[] all;

    private final double[] unweighted;
    private final double[][] operands = new double[Rows.MOST][];
    private final double[] factors = new double[Rows.MOST];

    Batch(double[][] rows, int amplitudeRows, int listed, int lanes) {
        this.rows = rows;
        this.amplitudeRows = amplitudeRows;
        this.all = IntStream.range(0, listed).toArray();
        this.unweighted = new double[lanes];
    }

    /** How much of a row the first {@code n} lanes take. */
    abstract int length(int row, int n);

    /** The live logarithms of the weights' growth since the last jump. Without weights they stay 0. */
    public final double[] growth() {
        return rows.length > amplitudeRows ? rows[amplitudeRows] : unweighted;
    }

    /** this = base + Σ weights[j]·terms[j], with the same weights in all lanes. */
    public final void combine(@Nullable Batch base, double[] weights, Batch[] terms, int n) {
        for (int row = 0; row < rows.length; row++) {
            combineRow(row, base, weights, terms, n);
        }
    }

    final void combineRow(int row, @Nullable Batch base, double[] weights, Batch[] terms, int n) {
        int count = 0;
        for (int j = 0; j < weights.length; j++) {
            if (weights[j] != 0) {
                factors[count] = weights[j];
                operands[count++] = terms[j].rows[row];
            }
        }
        Rows.sum(rows[row], base == null ? null : base.rows[row], factors, operands, count, length(row, n));
    }

    /** out[k] = Σ weights[k][j]·terms[j], for k in a range. Each row is read from memory once for all k. */
    public static void sums(Batch[] terms, double[][][] weights, Batch[] out, int from, int to, int n) {
        for (int row = 0; from < to && row < terms[0].rows.length; row++) {
            for (int k = from; k < to; k++) {
                out[k].sumRow(row, terms, weights[k], n);
            }
        }
    }

    abstract void sumRow(int row, Batch[] terms, double[][] weights, int n);

    /** this *= factor. */
    public abstract void scale(double[] factor, int n);

    /** The amplitudes of this += (re + i·im)·x. */
    public final void add(double[] re, double @Nullable [] im, Batch x, int n) {
        add(re, im, x, all, n);
    }

    /** The same for an x that is zero outside the listed amplitudes. */
    abstract void add(double[] re, double @Nullable [] im, Batch x, int[] amplitudes, int n);

    /** Overwrites {@code re} and {@code im} with ⟨this|other⟩, where the other is zero outside the listed amplitudes. */
    abstract void dot(Batch other, int[] amplitudes, double[] re, double @Nullable [] im, int n);

    /** Overwrites {@code out} with ⟨this|this⟩. */
    public final void normSquared(double[] out, int n) {
        normSquared(all, out, n);
    }

    /** The same for a state that is zero outside the listed amplitudes. */
    abstract void normSquared(int[] amplitudes, double[] out, int n);

    /** Overwrites {@code out} with Re⟨this|other⟩. */
    public final void overlap(Batch other, double[] out, int n) {
        if (other.equals(this)) {
            normSquared(out, n);
        } else {
            dot(other, all, out, null, n);
        }
    }

    public abstract void read(int lane, KetBuffer out);

    /** Sets a lane's amplitudes. */
    public abstract void write(int lane, Ket psi);

    /** Sets a lane to zero. */
    public abstract void clear(int lane);

    /** Overwrites a lane with one of another batch, or of this. */
    public abstract void copy(int lane, Batch source, int sourceLane);

    /** Overwrites a lane's amplitudes with factor·x, for an x that is zero outside the listed ones. */
    abstract void copyScaled(int lane, double factor, Batch x, int[] amplitudes);

    /** Overwrites the first {@code count} lanes with the source's lanes of these numbers. */
    public abstract void gather(Batch source, int[] lanes, int count);
}
