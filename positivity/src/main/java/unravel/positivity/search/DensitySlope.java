package unravel.positivity.search;

import java.util.function.UnaryOperator;
import unravel.api.Channel;
import unravel.api.CrossTerm;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.api.equation.Equation;
import unravel.api.equation.Generators;
import unravel.api.equation.Models;
import unravel.numerics.Tuning;
import unravel.numerics.dense.Dense;
import unravel.numerics.generator.Crew;
import unravel.numerics.generator.Liouvillian;
import unravel.numerics.generator.Snapshot;
import unravel.positivity.scan.Sizes;

/**
 * The master equation for an integrator that holds the real parts of ρ and then the imaginary. If ρ is larger than the
 * model's space, the equation acts on its first factor: on each of the d × d operators that the second one indexes.
 */
final class DensitySlope {
    /** A dense product counts so many times less than its multiplications. */
    private static final int NATIVE_GAIN = 8;

    /** The multiplications that stand for the evaluation of one coefficient. */
    private static final int COEFFICIENT = 30;

    private final Liouvillian liouvillian;
    private final int size;
    private final Dense input;
    private final Dense image;

    DensitySlope(Model model, int size) {
        this.liouvillian = new Liouvillian(
                Generators.of(model.effectiveHamiltonian(), Models.equation(model), UnaryOperator.identity()),
                Crew.ALONE);
        this.size = size;
        this.input = new Dense(model.dimension(), model.dimension());
        this.image = new Dense(model.dimension(), model.dimension());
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
        double dense = square * columns / (operator.dimension() < Tuning.DENSE ? 1 : NATIVE_GAIN);
        return COEFFICIENT * terms
                + (Generators.of(operator).isDense() || Snapshot.isSummed(Generators.of(operator))
                        ? terms * square + dense
                        : Sizes.entries(operator) * columns);
    }

    /** Overwrites {@code out} with the real parts and then the imaginary parts in {@code y}. */
    static Dense unpack(double[] y, Dense out) {
        System.arraycopy(y, 0, out.re(), 0, out.size());
        System.arraycopy(y, out.size(), out.im(), 0, out.size());
        return out;
    }

    void evaluate(double time, double[] y, double[] slope) {
        int d = input.rows();
        int copies = size / d;
        liouvillian.at(time);
        for (int a = 0; a < copies; a++) {
            for (int b = a; b < copies; b++) {
                for (int k = 0; k < d * d; k++) {
                    int at = (k / d * copies + a) * size + k % d * copies + b;
                    input.re()[k] = y[at];
                    input.im()[k] = y[size * size + at];
                }
                Dense change = a == b ? liouvillian.applyToHermitian(1, input, image) : liouvillian.apply(input, image);
                for (int k = 0; k < d * d; k++) {
                    int row = k / d * copies + a;
                    int column = k % d * copies + b;
                    slope[row * size + column] = slope[column * size + row] = change.re()[k];
                    slope[(size + column) * size + row] = -change.im()[k];
                    slope[(size + row) * size + column] = change.im()[k];
                }
            }
        }
    }
}
