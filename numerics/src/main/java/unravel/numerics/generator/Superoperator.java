package unravel.numerics.generator;

import java.util.List;
import java.util.function.BooleanSupplier;
import unravel.numerics.storage.Diagonal;
import unravel.numerics.storage.SparseBuilder;
import unravel.numerics.storage.Storage;

/** A constant generator as a matrix on the rows of ρ laid end to end. It has up to d⁴ entries, so few models can afford it. */
public record Superoperator(Generator generator) {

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

    private int size() {
        return generator.dimension() * generator.dimension();
    }

    /** Visits the entries, until no more are wanted. */
    void forEach(Storage.Visitor visitor, BooleanSupplier wanted) {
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
