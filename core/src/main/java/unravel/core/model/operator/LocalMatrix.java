package unravel.core.model.operator;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import unravel.api.Matrix;
import unravel.api.Space;
import unravel.api.equation.Matrices;
import unravel.core.model.source.Limits;

/**
 * A matrix on some of the subsystems, and the identity on the others. On none, it is a multiple of the identity.
 *
 * @param sites the subsystems that the matrix acts on. Never changed
 */
public record LocalMatrix(Space space, BitSet sites, Matrix matrix) {
    /** A matrix on one subsystem. */
    public static LocalMatrix on(Space space, int site, Matrix matrix) {
        return new LocalMatrix(space, range(site, site + 1), matrix);
    }

    /** A matrix on all subsystems. */
    public static LocalMatrix whole(Space space, Matrix matrix) {
        return new LocalMatrix(space, range(0, space.subsystems()), matrix);
    }

    /** Σ parts. Parts on different subsystems meet in the whole space, where a large matrix keeps them apart. */
    static LocalMatrix sum(List<LocalMatrix> parts) {
        LocalMatrix first = parts.get(0);
        boolean alike = parts.stream().allMatch(part -> part.sites.equals(first.sites));
        return sum(parts, alike ? first.sites : range(0, first.space.subsystems()));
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
        return extended(range(0, space.subsystems()));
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
        int[] all = target.stream().toArray();
        int[] levels = Arrays.stream(all).map(space::levels).toArray();
        int[] positions =
                sites.stream().map(site -> Arrays.binarySearch(all, site)).toArray();
        return Matrices.local(Space.of(levels), positions, matrix);
    }

    private static BitSet union(List<LocalMatrix> parts) {
        BitSet all = new BitSet();
        parts.forEach(part -> all.or(part.sites));
        return all;
    }

    private static BitSet range(int first, int end) {
        BitSet sites = new BitSet();
        sites.set(first, end);
        return sites;
    }
}
