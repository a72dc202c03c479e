package unravel.core.dynamics;

import java.util.List;
import unravel.api.Channel;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.api.equation.Equation;
import unravel.api.equation.Models;

/**
 * dρ/dt = −i(Kρ − ρK†) + Σ γCρC† + Σ (LρA† + AρL†): a master equation in the form that is cheapest to apply to ρ.
 *
 * @param effectiveHamiltonian K, up to a real multiple of the identity
 * @param channels the plain channels, without those that stand for cross terms
 */
public record Generator(Operator effectiveHamiltonian, List<Channel> channels, List<Pair> pairs) {
    /**
     * LρA† + AρL†. For a bath, A is its coupling, which is constant and often sparse, and L is dense.
     *
     * @param operator L, with the rate
     * @param with A
     */
    public record Pair(Operator operator, Operator with) {}

    /** Builds K, so keep the result. */
    public static Generator of(Model model) {
        Equation equation = Models.equation(model);
        List<Pair> pairs = equation.crossTerms().stream()
                .map(term -> new Pair(term.operator().times(term.rate()), term.with()))
                .toList();
        return new Generator(JumpProcess.effectiveHamiltonian(model), equation.channels(), pairs);
    }

    public int dimension() {
        return effectiveHamiltonian.dimension();
    }

    /** Whether nothing depends on time. */
    public boolean isConstant() {
        return effectiveHamiltonian.isConstant()
                && channels.stream()
                        .allMatch(c -> c.operator().isConstant() && c.rate().isConstant())
                && pairs.stream()
                        .allMatch(p -> p.operator().isConstant() && p.with().isConstant());
    }
}
