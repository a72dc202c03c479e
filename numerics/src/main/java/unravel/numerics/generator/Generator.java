package unravel.numerics.generator;

import java.util.List;
import unravel.numerics.TimeFunction;

/**
 * dρ/dt = −i(Kρ − ρK†) + Σ w(LρA† + AρL†): a master equation in the form that is cheapest to apply. A {@link Snapshot}
 * applies one of its operators to kets, and a {@link Liouvillian} applies all of it to an operator. Immutable.
 *
 * @param effectiveHamiltonian K, up to a real multiple of the identity
 */
public record Generator(MatrixFunction effectiveHamiltonian, List<Pair> pairs) {
    /**
     * w(LρA† + AρL†). A channel has A = L and half its rate. For a bath, A is the coupling and L is dense.
     *
     * @param weight w, which is real
     */
    public record Pair(MatrixFunction left, MatrixFunction right, TimeFunction weight) {
        public boolean isChannel() {
            return left.equals(right);
        }

        /** The size of its action on a state with these populations and no coherences, in time that grows with its entries. */
        public double strength(double time, double[] populations) {
            double size = left.strength(time, populations);
            return Math.abs(weight.re(time)) * size * (isChannel() ? size : right.strength(time, populations));
        }

        public boolean isConstant() {
            return left.isConstant() && right.isConstant() && weight.isConstant();
        }
    }

    public int dimension() {
        return effectiveHamiltonian.dimension();
    }

    /** Whether nothing depends on time. */
    public boolean isConstant() {
        return effectiveHamiltonian.isConstant() && pairs.stream().allMatch(Pair::isConstant);
    }
}
