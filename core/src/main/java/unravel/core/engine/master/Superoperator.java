package unravel.core.engine.master;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import unravel.api.Complex;
import unravel.api.Matrix;
import unravel.api.MatrixBuilder;
import unravel.api.Operator;

/** A constant {@link Liouvillian} as a matrix on the rows of ρ laid end to end. Only leaps need it. */
final class Superoperator {

    /** The propagators of a larger block would not fit in memory. */
    private static final int WIDEST = 4096;

    private final Operator k;
    private final List<Liouvillian.Jump> jumps;
    private final int size;

    Superoperator(Operator k, List<Liouvillian.Jump> jumps) {
        this.k = k;
        this.jumps = jumps;
        this.size = k.dimension() * k.dimension();
    }

    Matrix matrix() {
        MatrixBuilder sum = Matrix.builder(size);
        forEach(sum::add, () -> true);
        return sum.build();
    }

    /**
     * √(Σb³/Σb) over the sizes b of the blocks that no entry joins, found without storing the matrix. A symmetry makes such
     * blocks, and so does a secular cut-off, which joins only coherences of nearly one frequency.
     */
    double width() {
        // A forest, in which a root holds minus the size of its tree.
        int[] parent = new int[size];
        Arrays.fill(parent, -1);
        int[] largest = {1};
        forEach(
                (row, column, re, im) -> largest[0] = Math.max(largest[0], join(parent, row, column)),
                () -> largest[0] <= WIDEST);
        double cubes = Arrays.stream(parent)
                .filter(up -> up < 0)
                .mapToDouble(up -> Math.pow(-up, 3))
                .sum();
        return largest[0] > WIDEST ? size : Math.sqrt(cubes / size);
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

    private void forEach(Matrix.EntryVisitor visitor, BooleanSupplier wanted) {
        visit(k.at(0).times(new Complex(0, -1)), Matrix.identity(k.dimension()), visitor, wanted);
        for (Liouvillian.Jump jump : jumps) {
            visit(jump.left().at(0).times(jump.rate().re(0) / 2), jump.right().at(0), visitor, wanted);
        }
    }

    /** LρA† + AρL†. */
    private static void visit(Matrix left, Matrix right, Matrix.EntryVisitor visitor, BooleanSupplier wanted) {
        int d = left.dimension();
        left.forEach((j, l, a, b) -> {
            if (wanted.getAsBoolean()) {
                right.forEach((m, n, x, y) -> {
                    visitor.visit(j * d + m, l * d + n, a * x + b * y, b * x - a * y);
                    visitor.visit(m * d + j, n * d + l, a * x + b * y, a * y - b * x);
                });
            }
        });
    }
}
