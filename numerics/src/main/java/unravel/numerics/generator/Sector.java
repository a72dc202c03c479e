package unravel.numerics.generator;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import unravel.numerics.dense.Dense;
import unravel.numerics.storage.Product;
import unravel.numerics.storage.SparseBuilder;
import unravel.numerics.storage.Storage;

/**
 * The entries of a Hermitian ρ that a constant generator can ever fill from a given start, as the real coordinates
 * Re ρⱼₗ + Im ρⱼₗ. In these the generator is a real matrix, and a symmetry makes it smaller. Immutable.
 */
public final class Sector {
    /** The propagators of a larger block would not fit in memory. */
    private static final int WIDEST = 4096;

    private final Superoperator whole;
    private final int levels;

    /** The place in ρ of each coordinate, rising. */
    private final int[] entries;

    private final double width;

    private Sector(Superoperator whole, int[] entries, double width) {
        this.whole = whole;
        this.levels = whole.generator().dimension();
        this.entries = entries;
        this.width = width;
    }

    /** It is found without storing the matrix. Null if that has too wide a block. */
    public static @Nullable Sector of(Generator generator, Dense start) {
        int d = generator.dimension();
        Superoperator whole = new Superoperator(generator);
        // A forest, in which a root holds minus the size of its tree.
        int[] parent = new int[d * d];
        Arrays.fill(parent, -1);
        IntStream.range(0, d * d).forEach(k -> join(parent, k, mirror(k, d)));
        int[] largest = {1};
        whole.forEach(
                (j, l, re, im) -> largest[0] = Math.max(largest[0], join(parent, j, l)), () -> largest[0] <= WIDEST);
        if (largest[0] > WIDEST) {
            return null;
        }
        BitSet roots = new BitSet();
        IntStream.range(0, d * d)
                .filter(k -> start.re()[k] != 0 || (!start.isReal() && start.im()[k] != 0))
                .forEach(k -> roots.set(root(parent, k)));
        int[] entries = IntStream.range(0, d * d)
                .filter(k -> roots.get(root(parent, k)))
                .toArray();
        double cubes = roots.stream().mapToDouble(k -> Math.pow(-parent[k], 3)).sum();
        return new Sector(whole, entries, Math.sqrt(cubes / entries.length));
    }

    /** The number of coordinates. */
    public int size() {
        return entries.length;
    }

    /**
     * √(Σb³/Σb) over the sizes b of the blocks that no entry joins. A symmetry makes such blocks, and so does a secular
     * cut-off, which joins only coherences of nearly one frequency.
     */
    public double width() {
        return width;
    }

    /** The generator in these coordinates. */
    public Storage matrix() {
        int[] place = new int[levels * levels];
        Arrays.fill(place, -1);
        IntStream.range(0, size()).forEach(k -> place[entries[k]] = k);
        SparseBuilder sum = new SparseBuilder(size());
        whole.forEach(
                (j, l, re, im) -> {
                    if (place[j] >= 0) {
                        sum.add(place[j], place[l], re, 0).add(place[j], place[mirror(l, levels)], im, 0);
                    }
                },
                () -> true);
        return sum.build().compact();
    }

    /** out += A(ρ), for a real matrix A in these coordinates. */
    public void addProduct(Product a, Dense rho, Dense out) {
        Dense x = new Dense(size(), 1);
        Arrays.setAll(x.re(), k -> rho.re()[entries[k]] + rho.im()[entries[k]]);
        double[] y = a.set(1, 0, x, new Dense(size(), 1)).re();
        for (int k = 0; k < size(); k++) {
            int other = mirror(entries[k], levels);
            double mirrored = y[Arrays.binarySearch(entries, other)];
            out.re()[entries[k]] += (y[k] + mirrored) / 2;
            out.im()[entries[k]] += (y[k] - mirrored) / 2;
        }
    }

    private static int mirror(int entry, int d) {
        return entry % d * d + entry / d;
    }

    /** Returns the size of the joint tree. */
    private static int join(int[] parent, int one, int other) {
        int a = root(parent, one);
        int b = root(parent, other);
        int larger = parent[a] <= parent[b] ? a : b;
        if (a != b) {
            parent[larger] = parent[a] + parent[b];
            parent[a + b - larger] = larger;
        }
        return -parent[larger];
    }

    private static int root(int[] parent, int start) {
        int root = start;
        while (parent[root] >= 0) {
            root = parent[root];
        }
        return root;
    }
}
