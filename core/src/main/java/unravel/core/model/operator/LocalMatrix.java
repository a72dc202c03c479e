package unravel.core.model.operator;

import java.util.BitSet;
import java.util.List;
import unravel.api.Matrix;
import unravel.api.Space;
import unravel.api.storage.Matrices;
import unravel.core.model.source.Limits;

/** A matrix on some of the subsystems, and the identity on the others. On none, it is a multiple of the identity. */
public final class LocalMatrix {
    final Space space;
    final Matrix matrix;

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

    /** Σ parts. Parts on different subsystems meet in the whole space, where a large matrix keeps them apart. */
    static LocalMatrix sum(List<LocalMatrix> parts) {
        LocalMatrix first = parts.get(0);
        return sum(parts, areAlike(parts) ? first.sites : first.everything());
    }

    /** Σ parts, on no more subsystems than they act on. */
    static LocalMatrix compactSum(List<LocalMatrix> parts) {
        return sum(parts, union(parts));
    }

    LocalMatrix with(Matrix other) {
        return new LocalMatrix(space, sites, other);
    }

    public LocalMatrix times(LocalMatrix other) {
        BitSet both = union(List.of(this, other));
        if (!sites.intersects(other.sites)) {
            long entries = (long) matrix.entries() * other.matrix.entries();
            Limits.requireHeap(96.0 * entries, "an operator with " + entries + " entries");
        }
        return new LocalMatrix(space, both, extended(both).times(other.extended(both)));
    }

    /** The matrix in the whole space. */
    public Matrix full() {
        return extended(everything());
    }

    boolean isZero() {
        return Matrices.storage(matrix).isZero();
    }

    private static LocalMatrix sum(List<LocalMatrix> parts, BitSet sites) {
        if (parts.size() == 1) {
            return new LocalMatrix(parts.get(0).space, sites, parts.get(0).extended(sites));
        }
        int half = parts.size() / 2;
        LocalMatrix left = sum(parts.subList(0, half), sites);
        return left.with(left.matrix.plus(sum(parts.subList(half, parts.size()), sites).matrix));
    }

    /** The matrix on more subsystems. */
    private Matrix extended(BitSet target) {
        if (target.equals(sites)) {
            return matrix;
        }
        int[] levels = new int[target.cardinality()];
        int[] positions = new int[sites.cardinality()];
        int own = 0;
        for (int k = 0, site = target.nextSetBit(0); site >= 0; k++, site = target.nextSetBit(site + 1)) {
            levels[k] = space.levels(site);
            if (sites.get(site)) {
                positions[own++] = k;
            }
        }
        return Matrices.local(Space.of(levels), positions, matrix);
    }

    private static boolean areAlike(List<LocalMatrix> parts) {
        for (LocalMatrix part : parts) {
            if (!part.sites.equals(parts.get(0).sites)) {
                return false;
            }
        }
        return true;
    }

    private static BitSet union(List<LocalMatrix> parts) {
        BitSet all = new BitSet();
        for (LocalMatrix part : parts) {
            all.or(part.sites);
        }
        return all;
    }

    private BitSet everything() {
        BitSet all = new BitSet();
        all.set(0, space.subsystems());
        return all;
    }
}
