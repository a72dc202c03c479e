package unravel.core.engine.rank;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.api.equation.Equation;
import unravel.api.equation.Generators;
import unravel.api.equation.Matrices;
import unravel.api.equation.Models;
import unravel.core.process.JumpProcess;
import unravel.numerics.dense.Columns;
import unravel.numerics.generator.Generator;
import unravel.numerics.generator.MatrixFunction;
import unravel.numerics.lowrank.Mixture;
import unravel.numerics.lowrank.Work;
import unravel.numerics.step.Accuracy;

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
 * @param rates how fast the sampled part can change any state at a time, to within a factor of about two
 */
record SplitGenerator(
        MatrixFunction drifting,
        Propagation drift,
        MatrixFunction sampled,
        List<Generator.Pair> jumps,
        boolean signed,
        DoubleUnaryOperator rates,
        boolean constant) {
    static SplitGenerator of(Model model, Accuracy accuracy) {
        Equation equation = Models.equation(model);
        Operator k = JumpProcess.effectiveHamiltonian(model);
        Generator generator = Generators.of(k, equation, UnaryOperator.identity());
        MatrixFunction whole = generator.effectiveHamiltonian();
        boolean tabulated = equation.hamiltonian().isConstant() && Propagation.suitsTable(whole);
        MatrixFunction drifting = tabulated ? whole.part(true) : whole;
        MatrixFunction sampled = tabulated ? whole.part(false) : new MatrixFunction(model.dimension(), List.of());
        boolean signed = !equation.crossTerms().isEmpty() || model.timeline().hasNegativeRate();
        Operator rest = k.minus(equation.hamiltonian());
        DoubleUnaryOperator bound =
                bound(Generators.of(rest.minus(rest.dagger())), sampled, signed ? generator.pairs() : List.of());
        double fixed = generator.isConstant() ? bound.applyAsDouble(0) : Double.NaN;
        DoubleUnaryOperator rates = generator.isConstant() ? time -> fixed : bound;
        double spacing = tabulated ? Comb.spacing(model, drifting, generator.pairs(), rates) : Double.POSITIVE_INFINITY;
        Propagation drift = new Propagation(
                tabulated ? Operator.of(Matrices.of(whole.constant())) : k, tabulated, spacing, model, accuracy);
        return new SplitGenerator(drifting, drift, sampled, generator.pairs(), signed, rates, generator.isConstant());
    }

    /** The norm of K − K† is the largest rate if all are positive. Signed jumps may hide from it, by cancelling in it. */
    private static DoubleUnaryOperator bound(
            MatrixFunction losses, MatrixFunction sampled, List<Generator.Pair> signed) {
        DoubleUnaryOperator loss = losses.size();
        DoubleUnaryOperator rest = sampled.size();
        List<DoubleUnaryOperator> hidden = new ArrayList<>();
        for (Generator.Pair jump : signed) {
            boolean channel = jump.isChannel();
            if (!channel || !jump.weight().isConstant() || jump.weight().re(0) < 0) {
                DoubleUnaryOperator left = jump.left().size();
                DoubleUnaryOperator right = channel ? left : jump.right().size();
                hidden.add(t -> (channel ? 4 * Math.max(0, -jump.weight().re(t)) : 2)
                        * left.applyAsDouble(t)
                        * right.applyAsDouble(t));
            }
        }
        return t -> Math.max(
                hidden.stream().mapToDouble(part -> part.applyAsDouble(t)).sum(),
                Math.max(loss.applyAsDouble(t), 2 * rest.applyAsDouble(t)));
    }

    /**
     * g = −2 Im tr(Kρ)/tr ρ: the rate at which the drift takes trace from this state. Any g is exact, so all weights count as
     * positive here, which keeps it moderate when they nearly cancel.
     */
    double loss(double time, Mixture state, Work work) {
        double[] parts = Columns.imaginaryOverlaps(state.vectors(), work.apply(drifting, time, state.vectors()));
        return -2 * Columns.dot(state.sizes(), parts) / state.mass();
    }
}
