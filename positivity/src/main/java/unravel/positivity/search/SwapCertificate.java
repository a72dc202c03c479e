package unravel.positivity.search;

import java.util.Arrays;
import unravel.api.Channel;
import unravel.api.Ket;
import unravel.api.Matrix;
import unravel.api.Model;
import unravel.numerics.dense.Dense;
import unravel.positivity.channels.OperatorBasis;
import unravel.positivity.scan.Budget;

/**
 * A proof that W ≥ 0 for every state. Σ γₐ|⟨φ|Lₐ|ψ⟩|² is the expectation in φ ⊗ ψ of X = Σ γₐ(Lₐ ⊗ Lₐ†)S, where S swaps
 * the factors, and that of S is |⟨φ|ψ⟩|² = 0. So it is enough that X + μS ≥ 0 for some μ.
 */
public final class SwapCertificate {
    private static final int LARGEST = 10;

    private final Model model;
    private final Budget budget;
    private final int dimension;
    private double mu;

    private SwapCertificate(Model model, Budget budget) {
        this.model = model;
        this.budget = budget;
        this.dimension = model.dimension();
    }

    /** Whether there is such a μ at each of these times. It may throw {@link Budget.Exhausted}. */
    public static boolean holds(Model model, double[] times, Budget budget) {
        SwapCertificate certificate = new SwapCertificate(model, budget);
        return model.dimension() <= LARGEST && Arrays.stream(times).allMatch(certificate::holdsAt);
    }

    /** Each vector on which X + μS is negative bounds μ from one side. */
    private boolean holdsAt(double time) {
        Dense x = form(time);
        double noise = model.timeline().rateNoise();
        double size = Arrays.stream(x.re()).map(Math::abs).sum()
                + Arrays.stream(x.im()).map(Math::abs).sum();
        int n = x.rows();
        double low = -size;
        double high = size;
        for (int attempt = 0; attempt < 60 && low <= high; attempt++) {
            Dense trial = new Dense(n, n).add(1, 0, x);
            for (int k = 0; k < n; k++) {
                Hermitian.add(trial, k, swapped(k), mu, 0);
            }
            if (Hermitian.isPositive(trial, noise, budget)) {
                return true;
            }
            budget.spend(2 * Math.pow(n, 3));
            Ket v = Hermitian.lowest(trial);
            double slope = 0;
            for (int k = 0; k < n; k++) {
                slope += v.re(k) * v.re(swapped(k)) + v.im(k) * v.im(swapped(k));
            }
            double bound = -(Hermitian.expectation(x, v) + noise / 2) / slope;
            low = slope >= 0 ? Math.max(low, bound) : low;
            high = slope < 0 ? Math.min(high, bound) : high;
            mu = (low + high) / 2;
        }
        return false;
    }

    private Dense form(double time) {
        Dense x = new Dense(dimension * dimension, dimension * dimension);
        for (Channel channel : model.channels()) {
            double rate = channel.rate().re(time);
            Matrix l = OperatorBasis.traceless(channel.operator().at(time));
            budget.spend(1000 + Math.pow(l.entries(), 2));
            l.forEach((i, j, a, b) -> l.forEach((k, m, c, d) -> Hermitian.add(
                    x, i * dimension + m, k * dimension + j, rate * (a * c + b * d), rate * (b * c - a * d))));
        }
        return x;
    }

    private int swapped(int index) {
        return index % dimension * dimension + index / dimension;
    }
}
