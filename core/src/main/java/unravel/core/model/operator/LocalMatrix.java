package unravel.core.model.operator;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import unravel.api.InvalidInputException;
import unravel.api.Ket;
import unravel.api.KetBuffer;
import unravel.api.Matrix;
import unravel.api.MatrixBuilder;
import unravel.api.Space;
import unravel.core.model.source.Limits;

/** A matrix on some of the subsystems, and the identity on the others. On none, it is a multiple of the identity. */
public final class LocalMatrix {
    public final Space space;
    public final Matrix matrix;

    /** The subsystems that the matrix acts on. Never changed. */
    final BitSet sites;

    private LocalMatrix(Space space, BitSet sites, Matrix matrix) {
        this.space = space;
        this.sites = sites;
        this.matrix = matrix;
    }

    /** A matrix on the subsystems from {@code first} up to, but not including, {@code end}. */
    public static LocalMatrix on(Space space, int first, int end, Matrix matrix) {
        BitSet sites = new BitSet();
        sites.set(first, end);
        return new LocalMatrix(space, sites, matrix);
    }

    /** Σ blocks, in halves: for a chain, only the last addition is done in the whole space. */
    public static LocalMatrix sum(List<LocalMatrix> blocks) {
        if (blocks.size() == 1) {
            return blocks.get(0);
        }
        int half = blocks.size() / 2;
        return sum(blocks.subList(0, half)).plus(sum(blocks.subList(half, blocks.size())));
    }

    public LocalMatrix with(Matrix other) {
        return new LocalMatrix(space, sites, other);
    }

    public LocalMatrix plus(LocalMatrix other) {
        BitSet both = union(other);
        return new LocalMatrix(space, both, extended(both).plus(other.extended(both)));
    }

    public LocalMatrix times(LocalMatrix other) {
        BitSet both = union(other);
        return new LocalMatrix(space, both, extended(both).times(other.extended(both)));
    }

    /** The matrix in the whole space. */
    public Matrix full() {
        return extended(everything());
    }

    /** The block times ψ, without the matrix in the whole space. */
    public Ket times(Ket psi) {
        int[] inner = offsets(sites, everything());
        RowIndex rows = new RowIndex(matrix);
        double[] re = new double[psi.dimension()];
        double[] im = new double[psi.dimension()];
        for (int base : offsets(others(everything()), everything())) {
            for (int row = 0; row < inner.length; row++) {
                for (int k = rows.start[row]; k < rows.start[row + 1]; k++) {
                    int column = base + inner[rows.columns[k]];
                    re[base + inner[row]] += rows.re[k] * psi.re(column) - rows.im[k] * psi.im(column);
                    im[base + inner[row]] += rows.re[k] * psi.im(column) + rows.im[k] * psi.re(column);
                }
            }
        }
        return KetBuffer.over(re, im);
    }

    /** The matrix on more subsystems. Its entries are made in order, so that the builder need not sort them. */
    private Matrix extended(BitSet target) {
        if (target.equals(sites)) {
            return matrix;
        }
        int[] inner = offsets(sites, target);
        int[] outer = offsets(others(target), target);
        long entries = (long) matrix.entries() * outer.length;
        if (96.0 * entries > Runtime.getRuntime().maxMemory()) {
            throw new InvalidInputException(Limits.beyondHeap("an operator with " + entries + " entries"));
        }
        int[] localRow = new int[inner.length * outer.length];
        for (int base : outer) {
            for (int row = 0; row < inner.length; row++) {
                localRow[base + inner[row]] = row;
            }
        }
        RowIndex rows = new RowIndex(matrix);
        MatrixBuilder larger = Matrix.builder(localRow.length);
        for (int row = 0; row < localRow.length; row++) {
            int local = localRow[row];
            for (int k = rows.start[local]; k < rows.start[local + 1]; k++) {
                larger.add(row, row - inner[local] + inner[rows.columns[k]], rows.re[k], rows.im[k]);
            }
        }
        return larger.build();
    }

    /** For each basis state of {@code part}, its index among those of {@code whole} when all other levels are 0. */
    private int[] offsets(BitSet part, BitSet whole) {
        int[] offsets = {0};
        int stride = 1;
        for (int site = whole.length() - 1; site >= 0; site = whole.previousSetBit(site - 1)) {
            int levels = space.levels(site);
            if (part.get(site)) {
                int count = offsets.length;
                offsets = Arrays.copyOf(offsets, count * levels);
                for (int k = count; k < offsets.length; k++) {
                    offsets[k] = offsets[k - count] + stride;
                }
            }
            stride *= levels;
        }
        return offsets;
    }

    private BitSet union(LocalMatrix other) {
        BitSet both = (BitSet) sites.clone();
        both.or(other.sites);
        return both;
    }

    private BitSet others(BitSet whole) {
        BitSet rest = (BitSet) whole.clone();
        rest.andNot(sites);
        return rest;
    }

    private BitSet everything() {
        BitSet all = new BitSet();
        all.set(0, space.subsystems());
        return all;
    }
}
