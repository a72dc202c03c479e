package unravel.core.engine.master;

import java.util.List;
import unravel.api.Complex;
import unravel.api.Matrix;
import unravel.api.MatrixBuilder;
import unravel.api.Operator;

/** A constant {@link Liouvillian} as a matrix on the rows of ρ laid end to end. Only the leaps of a small model need it. */
final class Superoperator {
    private Superoperator() {}

    static Matrix of(Operator k, List<Liouvillian.Jump> jumps) {
        MatrixBuilder sum = Matrix.builder(k.dimension() * k.dimension());
        add(k.at(0).times(new Complex(0, -1)), Matrix.identity(k.dimension()), sum);
        for (Liouvillian.Jump jump : jumps) {
            add(jump.left().at(0).times(jump.rate().re(0) / 2), jump.right().at(0), sum);
        }
        return sum.build();
    }

    /** LρA† + AρL†. */
    private static void add(Matrix left, Matrix right, MatrixBuilder sum) {
        int d = left.dimension();
        left.forEach((j, l, a, b) -> right.forEach((m, n, x, y) -> {
            sum.add(j * d + m, l * d + n, a * x + b * y, b * x - a * y);
            sum.add(m * d + j, n * d + l, a * x + b * y, a * y - b * x);
        }));
    }
}
