package unravel.core.engine.rank;

import java.util.List;
import java.util.stream.IntStream;
import unravel.api.Complex;
import unravel.api.Operator;
import unravel.api.numerics.Dense;
import unravel.api.numerics.Dense.As;
import unravel.api.storage.Full;
import unravel.api.storage.Matrices;
import unravel.api.storage.Storage;
import unravel.core.linalg.Norms;

/** The model's operators, as this engine uses them. */
final class Operators {

    private Operators() {}

    static boolean isDense(Operator.Term term) {
        return Matrices.storage(term.matrix()) instanceof Full;
    }

    /** A(t)·x as a new block. Several dense or small terms are added up first, which is cheaper than a product for each. */
    static Dense apply(Operator operator, double time, Dense x, Work work) {
        int dimension = x.rows();
        List<Operator.Term> terms = operator.terms();
        boolean summed = terms.size() > 3 && x.columns() > 1 && Drifts.suitsTable(operator);
        Dense out = new Dense(dimension, summed ? dimension : x.columns());
        for (Operator.Term term : terms) {
            Complex factor = term.coefficient().at(time);
            Storage matrix = Matrices.storage(term.matrix());
            if (summed) {
                add(factor.re(), factor.im(), matrix, out);
                work.loops(out.size() / 3.0);
            } else if (factor.re() != 0 || factor.im() != 0) {
                work.addProduct(factor.re(), factor.im(), matrix, x, out);
            }
        }
        return summed ? work.product(out.realIfPossible(), As.PLAIN, x, As.PLAIN, new Dense(0, 0)) : out;
    }

    private static void add(double x, double y, Storage matrix, Dense sum) {
        if (matrix instanceof Full) {
            sum.add(x, y, matrix.dense());
            return;
        }
        matrix.forEach((row, column, re, im) -> {
            sum.re()[row * sum.columns() + column] += x * re - y * im;
            sum.im()[row * sum.columns() + column] += x * im + y * re;
        });
    }

    /** t ↦ Σ|fₖ(t)|·‖Aₖ‖. */
    record Size(List<Operator.Term> terms, List<Double> norms) {
        static Size of(Operator operator) {
            List<Operator.Term> terms = operator.terms();
            return new Size(
                    terms,
                    terms.stream().map(term -> Norms.estimate(term.matrix())).toList());
        }

        double at(double time) {
            double sum = 0;
            for (int k = 0; k < terms.size(); k++) {
                sum += terms.get(k).coefficient().at(time).abs() * norms.get(k);
            }
            return sum;
        }

        /** The norm of the constant term. */
        double constant() {
            return IntStream.range(0, terms.size())
                    .filter(k -> terms.get(k).coefficient().isConstant())
                    .mapToDouble(norms::get)
                    .sum();
        }
    }
}
