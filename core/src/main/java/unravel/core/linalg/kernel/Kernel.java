package unravel.core.linalg.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import unravel.api.Complex;
import unravel.api.numerics.Backends;
import unravel.api.storage.Full;
import unravel.api.storage.Row;
import unravel.api.storage.SparseBuilder;
import unravel.api.storage.Storage;

/**
 * factor·matrix, prepared for one {@link Tiling}. A dense matrix goes to OpenBLAS. Any other is cut into {@link Bands},
 * which become vectorised sums of rows and store no index for an entry; what forms no band is multiplied entry by
 * entry. Immutable.
 */
public final class Kernel {
    /** Below this dimension sums of rows are as fast as OpenBLAS, and need not load it. */
    private static final int SMALLEST_DENSE = 48;

    private final Tiling tiling;
    private final RowSum[] sums;
    private final List<Strip> strips = new ArrayList<>();
    private final @Nullable Packed packed;
    private final BitSet reached = new BitSet();

    public Kernel(Storage matrix, Complex factor, Tiling tiling) {
        this.tiling = tiling;
        this.sums = new RowSum[2 * tiling.height()];
        if (isForBlas(matrix)) {
            Arrays.fill(sums, new RowSum(List.of()));
            reached.set(0, tiling.height());
            packed = new Packed(tiling, matrix, factor);
            return;
        }
        SparseBuilder rest = new SparseBuilder(tiling.dimension());
        boolean transposing = tiling.fold() > 1 && isWorthTransposing(matrix);
        for (int first = 0; first < tiling.height(); first += Strip.PIECES) {
            cut(matrix, factor, first, transposing, rest);
        }
        Storage scattered = rest.build();
        packed = scattered.isZero() ? null : new Packed(tiling, scattered, factor);
    }

    /** Whether the products of this matrix with many states are left to OpenBLAS. */
    public static boolean isForBlas(Storage matrix) {
        return matrix instanceof Full
                && matrix.dimension() >= SMALLEST_DENSE
                && (matrix.dimension() > 256 || !Backends.fastest().equals(Backends.JAVA));
    }

    /** Marks the pieces in which the product can differ from zero. */
    public void markReach(BitSet pieces) {
        pieces.or(reached);
    }

    /**
     * Overwrites the listed pieces of the first {@code n} lanes of {@code out} with scale·Ax. The list holds at least the
     * {@linkplain #markReach reach}, unless the fold is 1. {@code out} is not x.
     */
    public void apply(double scale, double[][] x, double[][] out, int[] pieces, int n, Scratch scratch) {
        int length = n * tiling.fold();
        for (int h : pieces) {
            sums[2 * h].apply(scale, x, out[2 * h], length, scratch);
            sums[2 * h + 1].apply(scale, x, out[2 * h + 1], length, scratch);
        }
        for (int k = 0; k < strips.size(); k++) {
            strips.get(k).add(scale, x, out, n, scratch);
        }
        if (packed != null) {
            packed.add(scale, x, out, pieces, n, scratch);
        }
    }

    /** Sorts the entries of one strip's pieces into bands across pieces, bands within them, and the rest. */
    private void cut(Storage matrix, Complex factor, int first, boolean transposing, SparseBuilder rest) {
        int fold = tiling.fold();
        int count = Math.min(Strip.PIECES, tiling.height() - first);
        Bands[] within = new Bands[transposing ? fold : 0];
        Arrays.setAll(within, place -> new Bands(count));
        Row entries = new Row();
        for (int h = first; h < first + count; h++) {
            Bands across = new Bands(fold);
            for (int row = h * fold; row < Math.min((h + 1) * fold, tiling.dimension()); row++) {
                matrix.row(row, entries);
                for (int k = 0; k < entries.size(); k++) {
                    int column = entries.column(k);
                    int source = column / fold;
                    int from = column - source * fold;
                    int to = row - h * fold;
                    if (transposing && source == h && from != to) {
                        within[to].add(from, h - first, h - first, row, column, entries.re(k), entries.im(k));
                    } else {
                        across.add(source, from, to, row, column, entries.re(k), entries.im(k));
                    }
                }
                if (entries.size() > 0 || transposing) {
                    reached.set(h);
                }
            }
            across.finish(factor, tiling.lanes(), sums, 2 * h, rest);
        }
        if (transposing) {
            RowSum[] turned = new RowSum[2 * fold];
            for (int place = 0; place < fold; place++) {
                within[place].finish(factor, tiling.lanes(), turned, 2 * place, rest);
            }
            strips.add(new Strip(tiling, first, count, turned));
        }
    }

    /** By the middle piece: a shifted band costs about two sums of a row, and the two transpositions seven. */
    private boolean isWorthTransposing(Storage matrix) {
        int fold = tiling.fold();
        int start = (tiling.height() - 1) / 2 * fold;
        Set<Integer> shifts = new HashSet<>();
        int inside = 0;
        Row entries = new Row();
        for (int row = start; row < Math.min(start + fold, tiling.dimension()); row++) {
            matrix.row(row, entries);
            for (int k = 0; k < entries.size(); k++) {
                if (entries.column(k) != row && entries.column(k) / fold == start / fold) {
                    shifts.add(entries.column(k) - row);
                    inside++;
                }
            }
        }
        return inside >= 2 * fold && 2 * shifts.size() > 7 + inside / fold;
    }
}
