package unravel.positivity.search;

import java.util.List;
import unravel.api.Channel;
import unravel.api.Complex;
import unravel.api.CrossTerm;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.api.equation.Equation;
import unravel.api.equation.Models;
import unravel.api.numerics.Dense;
import unravel.api.storage.Full;
import unravel.api.storage.Matrices;
import unravel.api.storage.Storage;
import unravel.positivity.scan.Sizes;

/**
 * dρ/dt = X + X† with X = −iKρ + Σ γₐLₐ(Lₐρ)†/2 + Σ cB(Aρ)†. If ρ is larger than the model's space, the operators act on
 * its first factor: the same numbers, read with d rows, are then a block of states.
 */
final class DensitySlope {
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
        double entries = Sizes.entries(operator);
        return isFormed(operator) ? 2 * entries + Math.pow(operator.dimension(), 2) * columns : entries * columns;
    }

    /** Several dense terms are added up first, so that they take one product. */
    private static boolean isFormed(Operator operator) {
        List<Operator.Term> terms = operator.terms();
        return terms.size() > 2 && Matrices.storage(terms.get(1).matrix()) instanceof Full;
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
        boolean form = isFormed(operator);
        for (Operator.Term term : operator.terms()) {
            Complex weight = factor.times(term.coefficient().at(time));
            Storage storage = Matrices.storage(term.matrix());
            if (form) {
                formed.add(weight.re(), weight.im(), storage.dense());
            } else {
                storage.addProduct(weight.re(), weight.im(), x, out);
            }
        }
        if (form) {
            out.addProduct(1, formed, Dense.As.PLAIN, x, Dense.As.PLAIN);
            formed.clear();
        }
    }
}
