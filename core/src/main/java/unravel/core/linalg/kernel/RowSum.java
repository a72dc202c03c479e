package unravel.core.linalg.kernel;

import java.util.Arrays;
import java.util.List;

/**
 * One row of a product, as a sum of rows of the operand: some times a number, and some shifted along the row and
 * multiplied by a vector. Real and imaginary parts are rows of their own, so a purely real or purely imaginary entry of a
 * matrix costs half of a complex one. Immutable.
 */
final class RowSum {
    /** factor·x[source], or ±vector[k]·x[source][k + shift] with the sign of the factor if there is a vector. */
    @SuppressWarnings("ArrayRecordComponent") // Terms share their vectors, and are never compared.
    record Term(int source, double factor, double[] vector, int shift) {}

    private final int[] sources;
    private final double[] factors;
    private final Term[] varying;

    RowSum(List<Term> terms) {
        int[] rows = new int[terms.size()];
        double[] numbers = new double[terms.size()];
        Term[] vectors = new Term[terms.size()];
        int uniform = 0;
        int others = 0;
        for (Term term : terms) {
            if (term.vector.length == 0) {
                rows[uniform] = term.source;
                numbers[uniform++] = term.factor;
            } else {
                vectors[others++] = term;
            }
        }
        sources = Arrays.copyOf(rows, uniform);
        factors = Arrays.copyOf(numbers, uniform);
        varying = Arrays.copyOf(vectors, others);
    }

    /** Overwrites the first {@code length} numbers of {@code out} with the sum times {@code scale}. */
    void apply(double scale, double[][] x, double[] out, int length, Scratch scratch) {
        for (int k = 0; k < varying.length; k += 2) {
            Term one = varying[k];
            double[] first = operand(one, x, 0, length, scratch);
            if (k + 1 == varying.length) {
                Loops.scaled(out, k > 0, scale * one.factor, one.vector, first, length);
            } else {
                Term other = varying[k + 1];
                double[] second = operand(other, x, 1, length, scratch);
                boolean plus = one.factor * other.factor > 0;
                Loops.scaled(out, k > 0, plus, scale * one.factor, one.vector, first, other.vector, second, length);
            }
        }
        if (sources.length > 0 || varying.length == 0) {
            Sums.sum(out, varying.length == 0 ? null : out, scale, factors, x, sources, sources.length, length);
        }
    }

    /** A loop is vectorised only if it indexes all its arrays alike, so a shift is made by a copy. */
    private static double[] operand(Term term, double[][] x, int slot, int length, Scratch scratch) {
        int shift = term.shift;
        if (shift == 0) {
            return x[term.source];
        }
        double[] copy = scratch.shifted(x[term.source].length)[slot];
        int kept = length - Math.abs(shift);
        System.arraycopy(x[term.source], Math.max(shift, 0), copy, Math.max(-shift, 0), kept);
        Arrays.fill(copy, shift > 0 ? kept : 0, shift > 0 ? length : -shift, 0);
        return copy;
    }
}
