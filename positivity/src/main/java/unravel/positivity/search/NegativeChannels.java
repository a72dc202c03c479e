package unravel.positivity.search;

import java.util.List;
import java.util.SplittableRandom;
import unravel.api.Complex;
import unravel.api.Ket;
import unravel.api.Matrix;
import unravel.api.equation.Matrices;
import unravel.numerics.dense.Dense;
import unravel.positivity.channels.Kossakowski;
import unravel.positivity.scan.Budget;

/**
 * Certificates at a time when the Kossakowski matrix has no positive eigenvalue. The domain then holds only the common
 * eigenvectors of the jump operators, or states that miss by as little as the tolerance on rates allows.
 */
public final class NegativeChannels {
    private static final double ROUNDING = 1e-10;

    /** What the error of the integrated state can add. */
    private static final double SLACK = 1e-6;

    private static final int HIGHEST_POWER = 64;

    private final List<Kossakowski.Loss> losses;
    private final double noise;
    private final Budget budget;
    private final SplittableRandom random = new SplittableRandom(2);

    public NegativeChannels(List<Kossakowski.Loss> losses, double noise, Budget budget) {
        this.losses = losses;
        this.noise = noise;
        this.budget = budget;
    }

    /** Whether the operators have no common orthonormal eigenbasis: then a random combination is not normal. */
    public boolean excludeEveryBasis() {
        Matrix sum = Matrix.zero(losses.get(0).operator().dimension());
        for (Kossakowski.Loss loss : losses) {
            budget.spend(4.0 * (sum.entries() + loss.operator().entries()));
            Complex weight = new Complex(random.nextDouble() + 0.5, 2 * random.nextDouble() - 1);
            sum = sum.plus(
                    loss.operator().times(weight.times(1 / loss.operator().normBound())));
        }
        return abnormality(sum.times(1 / sum.normBound())) > 1e-5;
    }

    /**
     * By how much ρ breaks a bound that every mixture of such states obeys, or 0. With ‖L‖ ≤ 1 and ‖(L − ⟨L⟩)ψ‖ ≤ ε, a
     * normal L has ‖[L, ρ]‖₂ ≤ √2 ε, and Lᵏ = 0 gives tr L†Lρ ≤ ε² + (kε)^(2/k). The second is weak for a long ladder, as it
     * must be: the coherent states of a truncated oscillator are eigenvectors within the tolerance.
     */
    public double excess(Dense rho) {
        double largest = 0;
        for (Kossakowski.Loss loss : losses) {
            double norm = loss.operator().normBound();
            Matrix l = loss.operator().times(1 / norm);
            double miss = Math.sqrt(4 * noise / loss.rate()) / norm;
            int n = rho.rows();
            budget.spend((double) l.entries() * (n + HIGHEST_POWER) + (double) n * n);
            Dense image = product(l, rho);
            int power = vanishingPower(l);
            if (power > 0) {
                double[] loses = new double[1];
                l.forEach((row, column, re, im) ->
                        loses[0] += re * image.re()[row * n + column] + im * image.im()[row * n + column]);
                largest = Math.max(
                        largest, loses[0] - miss * miss - Math.pow(power * miss + ROUNDING, 2.0 / power) - SLACK);
            } else if (abnormality(l) < ROUNDING) {
                largest = Math.max(largest, commutator(l, rho, image) - Math.sqrt(2) * miss - SLACK);
            }
        }
        return largest;
    }

    /** ‖Lρ − ρL‖₂, given Lρ. */
    private static double commutator(Matrix l, Dense rho, Dense image) {
        Dense difference = product(l.dagger(), rho).adjoint().add(-1, 0, image);
        double sum = 0;
        for (int k = 0; k < difference.size(); k++) {
            sum += new Complex(difference.re()[k], difference.im()[k]).absSquared();
        }
        return Math.sqrt(sum);
    }

    private static Dense product(Matrix l, Dense rho) {
        Dense out = new Dense(rho.rows(), rho.rows());
        Matrices.storage(l).product().add(1, 0, rho, out);
        return out;
    }

    /** The k with Lᵏ = 0, as a random vector shows it, or 0. */
    private int vanishingPower(Matrix l) {
        Ket v = Witness.randomState(l.dimension(), random);
        for (int power = 1; power <= Math.min(HIGHEST_POWER, l.dimension()); power++) {
            v = l.times(v);
            if (v.normSquared() < 1e-26) {
                return power;
            }
            v = v.normalised();
        }
        return 0;
    }

    /** ‖[L†, L]v‖ for a random unit v. */
    private double abnormality(Matrix l) {
        Ket v = Witness.randomState(l.dimension(), random);
        Matrix adjoint = l.dagger();
        return Math.sqrt(adjoint.times(l.times(v))
                .plus(l.times(adjoint.times(v)).times(-1))
                .normSquared());
    }
}
