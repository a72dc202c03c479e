package unravel.api;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A(t) = Σ fₖ(t)Aₖ: an immutable sum of matrices. Terms with the same function of time are merged. */
public final class Operator {
    /** f(t)·A. The coefficient of the constant term is {@link Coefficient#ONE}. */
    public record Term(Coefficient coefficient, Matrix matrix) {}

    private final int dimension;
    private final Term[] terms;

    private Operator(int dimension, List<Term> parts) {
        Map<Coefficient, Matrix> merged = new LinkedHashMap<>();
        for (Term part : parts) {
            merged.merge(part.coefficient.shape(), part.matrix.times(part.coefficient.scale()), Matrix::plus);
        }
        List<Term> kept = new ArrayList<>();
        merged.forEach((coefficient, matrix) -> {
            if (!matrix.storage.isZero()) {
                kept.add(new Term(coefficient, matrix));
            }
        });
        this.dimension = dimension;
        this.terms = kept.toArray(new Term[0]);
    }

    public static Operator of(Matrix matrix) {
        return new Operator(matrix.dimension(), List.of(new Term(Coefficient.ONE, matrix)));
    }

    public static Operator zero(int dimension) {
        return new Operator(dimension, List.of());
    }

    /** Σ parts, added in pairs so that a long sum does not copy its first term again and again. */
    public static Operator sum(int dimension, List<Operator> parts) {
        int half = parts.size() / 2;
        if (half == 0) {
            return parts.isEmpty() ? zero(dimension) : zero(dimension).plus(parts.get(0));
        }
        return sum(dimension, parts.subList(0, half)).plus(sum(dimension, parts.subList(half, parts.size())));
    }

    public int dimension() {
        return dimension;
    }

    public List<Term> terms() {
        return List.of(terms);
    }

    public boolean isConstant() {
        return terms.length == 0 || (terms.length == 1 && terms[0].coefficient.isConstant());
    }

    public Operator plus(Operator other) {
        requireSameDimension(other);
        List<Term> both = new ArrayList<>(terms());
        both.addAll(other.terms());
        return new Operator(dimension, both);
    }

    public Operator minus(Operator other) {
        return plus(other.times(-1));
    }

    public Operator times(Operator other) {
        requireSameDimension(other);
        List<Term> products = new ArrayList<>();
        for (Term left : terms) {
            for (Term right : other.terms) {
                products.add(new Term(left.coefficient.times(right.coefficient), left.matrix.times(right.matrix)));
            }
        }
        return new Operator(dimension, products);
    }

    public Operator times(Coefficient factor) {
        List<Term> scaled = new ArrayList<>();
        for (Term term : terms) {
            scaled.add(new Term(factor.times(term.coefficient), term.matrix));
        }
        return new Operator(dimension, scaled);
    }

    public Operator times(Complex factor) {
        return times(Coefficient.constant(factor));
    }

    public Operator times(double factor) {
        return times(Coefficient.constant(factor));
    }

    /** A†. */
    public Operator dagger() {
        List<Term> adjoints = new ArrayList<>();
        for (Term term : terms) {
            adjoints.add(new Term(term.coefficient.conjugate(), term.matrix.dagger()));
        }
        return new Operator(dimension, adjoints);
    }

    /** The matrix A(time). */
    public Matrix at(double time) {
        Matrix sum = Matrix.zero(dimension);
        for (Term term : terms) {
            sum = sum.plus(term.matrix.times(term.coefficient.at(time)));
        }
        return sum;
    }

    /** Overwrites {@code out} with A(time)ψ. {@code out} must not be {@code psi}. */
    public void apply(double time, Ket psi, KetBuffer out) {
        out.clear();
        for (Term term : terms) {
            Complex factor = term.coefficient.at(time);
            term.matrix.addProduct(factor.re(), factor.im(), psi, out);
        }
    }

    private void requireSameDimension(Operator other) {
        if (other.dimension != dimension) {
            throw new InvalidInputException("dimensions must agree, but an operator on " + dimension
                    + " levels meets one on " + other.dimension);
        }
    }
}
