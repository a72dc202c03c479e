package unravel.core.model.operator;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import unravel.api.Complex;
import unravel.api.InvalidInputException;
import unravel.api.Matrix;
import unravel.api.MatrixBuilder;
import unravel.api.Operator;
import unravel.api.Space;
import unravel.api.equation.Matrices;
import unravel.core.model.scalar.ComplexMath;
import unravel.core.model.source.Limits;
import unravel.numerics.dense.Dense;
import unravel.numerics.dense.Dense.As;
import unravel.numerics.dense.HermitianEigen;
import unravel.numerics.storage.Diagonal;
import unravel.numerics.storage.Full;
import unravel.numerics.storage.Propagators;

/** Exponentials of constant operators, each on the subsystems that it acts on. */
public final class Exponential {

    private Exponential() {}

    /** exp(A). */
    public static OperatorValue of(OperatorValue a) {
        LocalMatrix exponent = constant(a, "exp");
        Matrix matrix = exponent.matrix();
        Matrix result;
        Diagonal entries = Matrices.storage(matrix).diagonal();
        if (matrix.entries() == entries.entries()) {
            MatrixBuilder diagonal = Matrix.builder(matrix.dimension());
            for (int k = 0; k < matrix.dimension(); k++) {
                Complex entry = ComplexMath.exp(new Complex(entries.re(k), entries.im(k)));
                diagonal.add(k, k, entry.re(), entry.im());
            }
            result = diagonal.build();
        } else {
            result = Matrices.of(Propagators.exponential(Full.compact(dense(matrix, "exp"))));
        }
        if (!Double.isFinite(result.normBound())) {
            throw new InvalidInputException(
                    "the exponential of this operator overflows. For a thermal state, write gibbs(H, T)");
        }
        return OperatorValue.of(exponent.with(result));
    }

    /** exp(−H/T)/Z, with the trace 1 on the subsystems of H. At T = 0 it is the even mixture of the ground states. */
    public static OperatorValue gibbs(OperatorValue hamiltonian, double temperature) {
        LocalMatrix h = constant(hamiltonian, "gibbs");
        if (!h.matrix().isHermitian() || temperature < 0) {
            throw new InvalidInputException("gibbs(H, T) needs a Hermitian H, and a temperature that is not negative");
        }
        int n = h.matrix().dimension();
        HermitianEigen eigen =
                new HermitianEigen().reset(dense(h.matrix(), "gibbs")).solve(true);
        Dense kets = eigen.vectors();
        Dense weights = Dense.real(n, n);
        double sum = 0;
        for (int k = 0; k < n; k++) {
            double gap = eigen.value(k) - eigen.value(0);
            double weight = temperature > 0
                    ? Math.exp(-gap / temperature)
                    : gap <= 1e-12 * h.matrix().normBound() ? 1 : 0;
            weights.re()[k * n + k] = weight;
            sum += weight;
        }
        Dense rho = Dense.product(
                Dense.product(kets, As.TRANSPOSED, weights, As.PLAIN), As.PLAIN, kets.adjoint(), As.TRANSPOSED);
        return OperatorValue.of(h.with(Matrices.of(rho).times(1 / sum)));
    }

    /** D(α) = exp(αa† − α*a), with the truncated a. So it is unitary, as QuTiP's is. */
    public static Matrix displacement(Complex alpha, int levels) {
        Limits.requireDense("displace", levels, "Compute the state elsewhere, and load() it");
        Operator raising = Space.of(levels).adag(0).times(alpha);
        return Matrices.of(Propagators.exponential(
                Matrices.storage(raising.minus(raising.dagger()).at(0))));
    }

    private static LocalMatrix constant(OperatorValue a, String function) {
        if (a.varies()) {
            throw new InvalidInputException(
                    function + " needs a constant operator, but this one depends on t or on the state. "
                            + "Write it out, as in cos(t)*id + i*sin(t)*sx for exp(i*t*sx)");
        }
        List<LocalMatrix> parts = new ArrayList<>(List.of(new LocalMatrix(a.space, new BitSet(), Matrix.zero(1))));
        a.terms.forEach(term -> parts.add(term.block()));
        return LocalMatrix.compactSum(parts);
    }

    private static Dense dense(Matrix matrix, String function) {
        Limits.requireDense(
                function,
                matrix.dimension(),
                "Apply it to a few subsystems at a time, as in prod(k = 0..N-1, exp(i*sx(k)))*vacuum");
        return Matrices.storage(matrix).dense();
    }
}
