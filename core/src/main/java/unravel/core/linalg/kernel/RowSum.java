package unravel.core.linalg.kernel;

import java.util.Arrays;
import java.util.List;

/**
 * One row of a product, as a sum of rows of the operand: some times a number, and some shifted along the row and
 * multiplied by a vector. Real and imaginary parts are rows of their own, so a purely real or purely imaginary entry of a
 * matrix costs half of a complex one. Immutable.
 */
final class RowSum {
    /** factor·x[source], or factor·vector[k]·x[source][k + shift] if the vector is not empty. */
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

    boolean isEmpty() {
        return sources.length == 0 && varying.length == 0;
    }

    /** Overwrites the first {@code length} numbers of {@code out} with the sum times {@code scale}. */
    void apply(double scale, double[][] x, double[] out, int length, Scratch scratch) {
        for (int k = 0; k < varying.length; k += 2) {
            Term one = varying[k];
            double[] first = operand(one, x, 0, length, scratch);
            boolean alone = k + 1 == varying.length;
            Term other = alone ? one : varying[k + 1];
            double[] second = alone ? first : operand(other, x, 1, length, scratch);
            double b = alone ? 0 : scale * other.factor;
            Loops.weighted(out, k > 0, scale * one.factor, one.vector, first, b, other.vector, second, length);
        }
        if (isEmpty()) {
            Arrays.fill(out, 0, length, 0);
        }
        for (int k = 0; k < sources.length; k += 4) {
            double[] base = k == 0 && varying.length == 0 ? null : out;
            int left = sources.length - k;
            double a = scale * factors[k];
            double b = left > 1 ? scale * factors[k + 1] : 0;
            double[] second = x[sources[left > 1 ? k + 1 : k]];
            if (left <= 2) {
                Loops.two(out, base, a, x[sources[k]], b, second, length);
            } else {
                double c = scale * factors[k + 2];
                double d = left > 3 ? scale * factors[k + 3] : 0;
                double[] fourth = x[sources[left > 3 ? k + 3 : k]];
                Loops.four(out, base, a, x[sources[k]], b, second, c, x[sources[k + 2]], d, fourth, length);
            }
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
