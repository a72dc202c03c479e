package unravel.positivity.search;

import java.util.IdentityHashMap;
import java.util.List;
import unravel.api.Channel;
import unravel.api.Complex;
import unravel.api.CrossTerm;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.api.equation.Equation;
import unravel.api.equation.Models;
import unravel.api.numerics.Backends;
import unravel.api.numerics.Dense;
import unravel.api.storage.Matrices;
import unravel.positivity.scan.Sizes;

/**
 * dρ/dt = X + X† with X = −iKρ + Σ γₐLₐ(Lₐρ)†/2 + Σ cB(Aρ)†. If ρ is larger than the model's space, the operators act on
 * its first factor: the same numbers, read with d rows, are then a block of states.
 */
final class DensitySlope {
    /** From this dimension, a dense product repays loading the native library, and counts so many times less. */
    private static final int NATIVE_FROM = 32;

    private static final int NATIVE_GAIN = 8;

    /** The multiplications that stand for the evaluation of one coefficient. */
    private static final int COEFFICIENT = 30;

    /** The matrices of the terms of each operator that {@link #isFormed}, and none for the others. */
    private final IdentityHashMap<Operator, List<Dense>> summands = new IdentityHashMap<>();

    private final Equation equation;
    private final Operator effectiveHamiltonian;
    private final int size;
    private final Dense input;
    private final Dense image;
    private final Dense sum;
    private final Dense formed;

    DensitySlope(Model model, int size) {
        this.equation = Models.equation(model);
        this.effectiveHamiltonian = model.effectiveHamiltonian();
        this.size = size;
        this.input = new Dense(model.dimension(), size * size / model.dimension());
        this.image = new Dense(input.rows(), input.columns());
        this.formed = new Dense(model.dimension(), model.dimension());
        this.sum = new Dense(input.rows(), input.columns());
    }

    /** About how many multiplications one evaluation takes. */
    static double cost(Model model, int size) {
        Equation equation = Models.equation(model);
        double columns = 10 + (double) size * size / model.dimension();
        double products = cost(equation.hamiltonian(), columns);
        for (Channel channel : equation.channels()) {
            products += 2.5 * cost(channel.operator(), columns);
        }
        for (CrossTerm term : equation.crossTerms()) {
            products += 1.2 * cost(term.operator(), columns) + cost(term.with(), columns);
        }
        int passes = 10 + equation.channels().size() + equation.crossTerms().size();
        return products + (double) size * size * passes;
    }

    private static double cost(Operator operator, double columns) {
        double square = Math.pow(operator.dimension(), 2);
        double terms = operator.terms().size();
        double dense = square * columns / (operator.dimension() < NATIVE_FROM ? 1 : NATIVE_GAIN);
        return COEFFICIENT * terms + (isFormed(operator) ? terms * square + dense : Sizes.entries(operator) * columns);
    }

    /** Terms that fill a good part of the matrix between them are added up first, so that they take one product. */
    private static boolean isFormed(Operator operator) {
        double square = Math.pow(operator.dimension(), 2);
        return Sizes.entries(operator) > (operator.dimension() < NATIVE_FROM ? 2 * square : square / 4);
    }

    /** Overwrites {@code out} with the real parts and then the imaginary parts in {@code y}. */
    static Dense unpack(double[] y, Dense out) {
        System.arraycopy(y, 0, out.re(), 0, out.size());
        System.arraycopy(y, out.size(), out.im(), 0, out.size());
        return out;
    }

    void evaluate(double time, double[] y, double[] slope) {
        unpack(y, input);
        addProduct(new Complex(0, -1), effectiveHamiltonian, time, input, sum.clear());
        for (Channel channel : equation.channels()) {
            addSandwich(Complex.of(channel.rate().re(time) / 2), channel.operator(), channel.operator(), time);
        }
        for (CrossTerm term : equation.crossTerms()) {
            addSandwich(term.rate().at(time), term.operator(), term.with(), time);
        }
        for (int j = 0; j < size; j++) {
            for (int l = 0; l < size; l++) {
                slope[j * size + l] = sum.re()[j * size + l] + sum.re()[l * size + j];
                slope[(size + j) * size + l] = sum.im()[j * size + l] - sum.im()[l * size + j];
            }
        }
    }

    /** Adds factor·BρA†. */
    private void addSandwich(Complex factor, Operator b, Operator a, double time) {
        addProduct(Complex.ONE, a, time, input, image.clear());
        Dense adjoint = Dense.over(size, size, image.re(), image.im()).adjoint();
        addProduct(factor, b, time, adjoint.reshape(input.rows(), input.columns()), sum);
    }

    private void addProduct(Complex factor, Operator operator, double time, Dense x, Dense out) {
        List<Operator.Term> terms = operator.terms();
        List<Dense> dense = summands.computeIfAbsent(
                operator,
                any -> terms.stream()
                        .limit(isFormed(operator) ? terms.size() : 0)
                        .map(term -> Matrices.storage(term.matrix()).dense())
                        .toList());
        for (int k = 0; k < terms.size(); k++) {
            Complex weight = factor.times(terms.get(k).coefficient().at(time));
            if (dense.isEmpty()) {
                Matrices.storage(terms.get(k).matrix()).addProduct(weight.re(), weight.im(), x, out);
            } else {
                formed.add(weight.re(), weight.im(), dense.get(k));
            }
        }
        if (!dense.isEmpty()) {
            (formed.rows() < NATIVE_FROM ? Backends.JAVA : Backends.fastest())
                    .addProduct(1, formed, Dense.As.PLAIN, x, Dense.As.PLAIN, out);
            formed.clear();
        }
    }
}
