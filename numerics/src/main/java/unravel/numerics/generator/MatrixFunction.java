package unravel.numerics.generator;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import unravel.numerics.TimeFunction;
import unravel.numerics.storage.Full;
import unravel.numerics.storage.Norms;
import unravel.numerics.storage.SparseBuilder;
import unravel.numerics.storage.Storage;

/** A(t) = Σ fₖ(t)Aₖ. At most one term is constant, and its function is 1. Immutable. */
public record MatrixFunction(int dimension, List<Term> terms) {
    /** f(t)·A. */
    public record Term(TimeFunction function, Storage matrix) {}

    public boolean isConstant() {
        return terms.isEmpty() || (terms.size() == 1 && terms.get(0).function.isConstant());
    }

    /** Whether some term has all its entries stored. */
    public boolean isDense() {
        for (Term term : terms) {
            if (term.matrix instanceof Full) {
                return true;
            }
        }
        return false;
    }

    /** Whether all terms are dense and real, which halves the work of their products. */
    public boolean isReal() {
        return terms.stream()
                .allMatch(
                        term -> term.matrix instanceof Full full && full.dense().isReal());
    }

    /** The entries of all terms. */
    public double entries() {
        double sum = 0;
        for (Term term : terms) {
            sum += term.matrix instanceof Full ? (double) dimension * dimension : term.matrix.entries();
        }
        return sum;
    }

    /** The constant term, or all the others. */
    public MatrixFunction part(boolean constant) {
        return new MatrixFunction(
                dimension,
                terms.stream()
                        .filter(term -> term.function.isConstant() == constant)
                        .toList());
    }

    /** The matrix of the constant term. */
    public Storage constant() {
        return part(true).terms.stream()
                .map(Term::matrix)
                .findFirst()
                .orElseGet(() -> new SparseBuilder(dimension).build());
    }

    /** At least √⟨A†A⟩ in a state with these populations and no coherences. */
    double strength(double time, double[] populations) {
        double size = 0;
        for (Term term : terms) {
            double[] sum = {0};
            term.matrix.forEach((row, column, re, im) -> sum[0] += (re * re + im * im) * populations[column]);
            size += Math.hypot(term.function.re(time), term.function.im(time)) * Math.sqrt(sum[0]);
        }
        return size;
    }

    /** t ↦ Σ|fₖ(t)|·‖Aₖ‖, with rough norms. */
    public DoubleUnaryOperator size() {
        double[] norms =
                terms.stream().mapToDouble(term -> Norms.estimate(term.matrix)).toArray();
        return time -> {
            double sum = 0;
            for (int k = 0; k < norms.length; k++) {
                TimeFunction f = terms.get(k).function;
                sum += Math.hypot(f.re(time), f.im(time)) * norms[k];
            }
            return sum;
        };
    }
}
