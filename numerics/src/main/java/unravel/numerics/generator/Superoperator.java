package unravel.numerics.generator;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import unravel.numerics.storage.Diagonal;
import unravel.numerics.storage.SparseBuilder;
import unravel.numerics.storage.Storage;

/** A constant generator as a matrix on the rows of ρ laid end to end. It has up to d⁴ entries, so few models can afford it. */
public record Superoperator(Generator generator) {
    /** The propagators of a larger block would not fit in memory. */
    private static final int WIDEST = 4096;

    public Storage matrix() {
        SparseBuilder sum = new SparseBuilder(size());
        forEach(sum::add, () -> true);
        return sum.build().compact();
    }

    /** The matrix of Σ wLρA†, without its adjoint. */
    static Storage halfOf(int dimension, List<Generator.Pair> pairs) {
        SparseBuilder sum = new SparseBuilder(dimension * dimension);
        for (Generator.Pair pair : pairs) {
            visit(pair.weight().re(0), 0, pair.left().constant(), pair.right().constant(), sum::add, () -> true);
        }
        return sum.build();
    }

    /**
     * √(Σb³/Σb) over the sizes b of the blocks that no entry joins, found without storing the matrix. A symmetry makes such
     * blocks, and so does a secular cut-off, which joins only coherences of nearly one frequency.
     */
    public double width() {
        // A forest, in which a root holds minus the size of its tree.
        int[] parent = new int[size()];
        Arrays.fill(parent, -1);
        int[] largest = {1};
        Storage.Visitor link = (j, l, re, im) -> largest[0] = Math.max(largest[0], join(parent, j, l));
        forEach(link, () -> largest[0] <= WIDEST);
        double cubes = Arrays.stream(parent)
                .filter(up -> up < 0)
                .mapToDouble(up -> Math.pow(-up, 3))
                .sum();
        return largest[0] > WIDEST ? size() : Math.sqrt(cubes / size());
    }

    private int size() {
        return generator.dimension() * generator.dimension();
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

    private void forEach(Storage.Visitor visitor, BooleanSupplier wanted) {
        int d = generator.dimension();
        Storage.Visitor both = (row, column, re, im) -> {
            visitor.visit(row, column, re, im);
            visitor.visit(row % d * d + row / d, column % d * d + column / d, re, -im);
        };
        visit(0, -1, generator.effectiveHamiltonian().constant(), Diagonal.identity(d), both, wanted);
        for (Generator.Pair pair : generator.pairs()) {
            visit(pair.weight().re(0), 0, pair.left().constant(), pair.right().constant(), both, wanted);
        }
    }

    /** (re + i·im)·LρA†. */
    private static void visit(
            double re, double im, Storage left, Storage right, Storage.Visitor visitor, BooleanSupplier wanted) {
        int d = left.dimension();
        left.forEach((j, l, u, v) -> {
            double a = re * u - im * v;
            double b = re * v + im * u;
            if (wanted.getAsBoolean()) {
                right.forEach((m, n, x, y) -> visitor.visit(j * d + m, l * d + n, a * x + b * y, b * x - a * y));
            }
        });
    }
}
