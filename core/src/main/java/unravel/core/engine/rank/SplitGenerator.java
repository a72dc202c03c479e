package unravel.core.engine.rank;

import java.util.List;
import java.util.stream.Stream;
import unravel.api.Complex;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.api.equation.Models;
import unravel.core.dynamics.Generator;
import unravel.core.integrate.Accuracy;

/**
 * The generator as a drift, which is integrated, and a rest, which is sampled:
 *
 * <pre>dρ/dt = −i(Kρ − ρK†) + [−i(Bρ − ρB†) + J[ρ]]</pre>
 *
 * B is zero unless stored propagators carry the drift while the losses depend on time. Then it holds those losses.
 *
 * @param drifting K
 * @param sampled B
 * @param jumps the parts of J
 * @param signed whether J can make a positive operator negative
 */
record SplitGenerator(
        Operator drifting, BlockDrift drift, Operator sampled, List<Jump> jumps, boolean signed, RateBound rates) {
    static SplitGenerator of(Model model, Accuracy accuracy) {
        Generator generator = Generator.of(model);
        Operator whole = generator.effectiveHamiltonian();
        Operator hamiltonian = Models.equation(model).hamiltonian();
        Operator rest = whole.minus(hamiltonian);
        Operator losses = rest.minus(rest.dagger()).times(new Complex(0, 1));
        boolean tabulated = hamiltonian.isConstant() && Drifts.suitsTable(whole);
        Operator drifting = tabulated ? part(whole, true) : whole;
        Operator sampled = tabulated ? part(whole, false) : Operator.zero(model.dimension());
        List<Jump> jumps = Stream.concat(
                        generator.channels().stream().map(Jump::of),
                        generator.pairs().stream().map(Jump::of))
                .toList();
        boolean signed = !generator.pairs().isEmpty() || model.timeline().hasNegativeRate();
        RateBound rates = new RateBound(losses, sampled, signed ? jumps : List.of(), generator.isConstant());
        double spacing = tabulated ? Comb.spacing(model, drifting, jumps, rates) : Double.POSITIVE_INFINITY;
        BlockDrift drift = Drifts.of(drifting, tabulated, rates.constantLoss() / 2, spacing, model, accuracy);
        return new SplitGenerator(drifting, drift, sampled, jumps, signed, rates);
    }

    /** The constant term, or all the others. */
    static Operator part(Operator operator, boolean constant) {
        return operator.isConstant() && constant
                ? operator
                : Operator.sum(
                        operator.dimension(),
                        operator.terms().stream()
                                .filter(term -> term.coefficient().isConstant() == constant)
                                .map(term -> Operator.of(term.matrix()).times(term.coefficient()))
                                .toList());
    }

    /**
     * g = −2 Im tr(Kρ)/tr ρ: the rate at which the drift takes trace from this state. Any g is exact, so all weights count as
     * positive here, which keeps it moderate when they nearly cancel.
     */
    double loss(double time, Mixture state, Work work) {
        double[] parts =
                Columns.imaginaryOverlaps(state.vectors(), Operators.apply(drifting, time, state.vectors(), work));
        return -2 * Columns.dot(state.sizes(), parts) / state.mass();
    }
}
