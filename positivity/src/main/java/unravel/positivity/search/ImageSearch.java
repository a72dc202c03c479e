package unravel.positivity.search;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import unravel.api.Complex;
import unravel.api.Ket;
import unravel.api.KetBuffer;
import unravel.numerics.dense.Dense;
import unravel.numerics.dense.HermitianEigen;
import unravel.positivity.scan.Budget;

/**
 * Looks for a state whose image under a map is not positive. ⟨φ|Λ[|ψ⟩⟨ψ|]|φ⟩ is d times the expectation of the Choi
 * state in φ ⊗ ψ*, and is minimised over each factor in turn.
 */
public final class ImageSearch {
    private static final int STARTS = 3;
    private static final int ROUNDS = 12;

    private final int dimension;
    private final Budget budget;
    private final SplittableRandom random = new SplittableRandom(4);
    private Ket recent;

    public ImageSearch(int dimension, Budget budget) {
        this.dimension = dimension;
        this.budget = budget;
        this.recent = Witness.randomState(dimension, random);
    }

    /** ψ and φ for which that is negative, if the search finds them. It may throw {@link Budget.Exhausted}. */
    public Optional<Witness> negativeImage(double time, Dense choi) {
        if (Hermitian.isPositive(choi, DensityFlow.EIGENVALUE / dimension, budget)) {
            return Optional.empty();
        }
        double lowest = Double.POSITIVE_INFINITY;
        for (int start = 0; start < STARTS; start++) {
            Ket input = start == 0 ? recent : Witness.randomState(dimension, random);
            for (int round = 0; round < ROUNDS; round++) {
                Ket output = Hermitian.vector(contracted(choi, input, true), 0, dimension);
                HermitianEigen eigen = contracted(choi, output, false);
                input = Hermitian.vector(eigen, 0, dimension);
                double value = dimension * eigen.value(0);
                recent = value < lowest ? input : recent;
                lowest = Math.min(lowest, value);
                if (value < -DensityFlow.EIGENVALUE) {
                    return Optional.of(new Witness(time, List.of(conjugate(input), output), value));
                }
            }
        }
        return Optional.empty();
    }

    /** The spectrum of the Choi state's expectation in v on one factor. */
    private HermitianEigen contracted(Dense choi, Ket v, boolean onSecond) {
        budget.spend(2000 + 2 * Math.pow(dimension, 4) + 40 * Math.pow(dimension, 3));
        int kept = onSecond ? dimension : 1;
        int summed = onSecond ? 1 : dimension;
        Dense rest = new Dense(dimension, dimension);
        for (int row = 0; row < choi.rows(); row++) {
            int j = row / summed % dimension;
            for (int column = 0; column < choi.rows(); column++) {
                int l = column / summed % dimension;
                Complex weight = new Complex(v.re(j), -v.im(j)).times(new Complex(v.re(l), v.im(l)));
                int at = row * choi.rows() + column;
                Complex entry = weight.times(new Complex(choi.re()[at], choi.im()[at]));
                Hermitian.add(rest, row / kept % dimension, column / kept % dimension, entry.re(), entry.im());
            }
        }
        return Hermitian.eigen(rest);
    }

    private static Ket conjugate(Ket v) {
        KetBuffer out = new KetBuffer(v.dimension());
        for (int j = 0; j < v.dimension(); j++) {
            out.set(j, v.re(j), -v.im(j));
        }
        return out.copy();
    }
}
