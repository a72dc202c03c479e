package unravel.positivity.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import unravel.api.Channel;
import unravel.api.Complex;
import unravel.api.Ket;
import unravel.api.Matrix;
import unravel.api.Model;
import unravel.api.equation.Matrices;
import unravel.numerics.dense.Dense;
import unravel.numerics.dense.HermitianEigen;
import unravel.positivity.channels.OperatorBasis;
import unravel.positivity.scan.Budget;

/** Orthonormal bases that may lie in the positivity domain, and the test of whether they do. */
public final class BasisSearch {
    private static final int LARGEST = 128;

    private final Model model;
    private final Budget budget;
    private final double cost;
    private final Domain domain;

    /** This and every other method may throw {@link Budget.Exhausted}. */
    public BasisSearch(Model model, Budget budget) {
        budget.require(model.dimension() > LARGEST ? Double.POSITIVE_INFINITY : 0);
        this.model = model;
        this.budget = budget;
        this.cost = Domain.cost(model);
        this.domain = new Domain(model);
    }

    /**
     * A basis in the domain at the middle one of these times, if each of them has one. The candidates are the
     * eigenvectors of random combinations of the channels, and the basis that the model is written in.
     */
    public Optional<Witness> throughout(double[] times) {
        Witness shown = null;
        List<Ket> basis = List.of();
        for (int k = 0; k < times.length; k++) {
            double margin = basis.isEmpty() ? Double.NEGATIVE_INFINITY : margin(times[k], basis);
            for (int kind = 0; isNegative(margin) && kind < 4; kind++) {
                basis = candidate(times[k], kind);
                margin = margin(times[k], basis);
            }
            if (isNegative(margin)) {
                return Optional.empty();
            }
            shown = k == times.length / 2 ? new Witness(times[k], basis, margin) : shown;
        }
        return Optional.ofNullable(shown);
    }

    /** An eigenvector of ρ that has some weight and is outside the domain. If there is none, the domain covers ρ. */
    public Optional<Witness> strayEigenvector(double time, Dense rho) {
        List<Ket> vectors = eigenvectors(rho, DensityFlow.EIGENVALUE);
        double margin = margin(time, vectors);
        return isNegative(margin) ? Optional.of(new Witness(time, vectors, margin)) : Optional.empty();
    }

    private boolean isNegative(double margin) {
        return margin < -model.timeline().rateNoise();
    }

    private double margin(double time, List<Ket> states) {
        double lowest = Double.POSITIVE_INFINITY;
        for (int k = 0; k < states.size() && !isNegative(lowest); k++) {
            budget.spend(cost);
            lowest = Math.min(lowest, domain.margin(time, states.get(k)));
        }
        return lowest;
    }

    /** Kind 0 mixes the L†L, kind 1 the L + L† of the negative channels, kind 2 those of the rest; kind 3 is diagonal. */
    private List<Ket> candidate(double time, int kind) {
        SplittableRandom random = new SplittableRandom(3);
        Dense sum = new Dense(model.dimension(), model.dimension());
        for (Channel channel : model.channels()) {
            Matrix l = OperatorBasis.traceless(channel.operator().at(time));
            boolean negative = channel.rate().re(time) < 0;
            if (l.entries() > 0 && (kind == 0 || kind == (negative ? 1 : 2))) {
                budget.spend((double) l.entries() * model.dimension());
                Matrix scaled = l.times((0.5 + random.nextDouble()) / l.normBound());
                Matrix part = kind == 0 ? scaled.dagger().times(scaled) : scaled.times(new Complex(0.8, 0.6));
                sum.add(1, 0, Matrices.storage(part.plus(part.dagger())).dense());
            }
        }
        return eigenvectors(sum, Double.NEGATIVE_INFINITY);
    }

    private List<Ket> eigenvectors(Dense matrix, double above) {
        budget.spend(20 * Math.pow(matrix.rows(), 3));
        HermitianEigen eigen = Hermitian.eigen(matrix);
        List<Ket> vectors = new ArrayList<>();
        for (int k = 0; k < matrix.rows(); k++) {
            if (eigen.value(k) > above) {
                vectors.add(Hermitian.vector(eigen, k, matrix.rows()));
            }
        }
        return vectors;
    }
}
