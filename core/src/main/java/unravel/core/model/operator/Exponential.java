package unravel.core.model.operator;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import unravel.api.Complex;
import unravel.api.InvalidInputException;
import unravel.api.Matrix;
import unravel.api.MatrixBuilder;
import unravel.api.numerics.Dense;
import unravel.api.numerics.Dense.As;
import unravel.api.numerics.HermitianEigen;
import unravel.api.storage.Diagonal;
import unravel.api.storage.Matrices;
import unravel.core.model.scalar.ComplexMath;
import unravel.core.model.source.Limits;

/** Exponentials of constant operators, each on the subsystems that it acts on. */
public final class Exponential {
    /** For a norm of at most 1/2, the remainder after this many terms is below 1e-18. */
    private static final int TAYLOR_TERMS = 15;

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
                Complex entry = ComplexMath.exp(entries.get(k, k));
                diagonal.add(k, k, entry.re(), entry.im());
            }
            result = diagonal.build();
        } else {
            result = Matrices.of(bySquaring(dense(matrix, "exp"), matrix.normBound()));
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

    /** Taylor's series for exp(A/2ˢ) − 1, squared s times. Leaving the 1 out keeps the digits of small entries. */
    private static Dense bySquaring(Dense a, double norm) {
        int n = a.rows();
        int squarings = Math.max(0, Math.getExponent(norm) + 2);
        double step = Math.scalb(1.0, -squarings);
        Dense sum = new Dense(n, n);
        for (int k = TAYLOR_TERMS; k >= 1; k--) {
            sum = new Dense(n, n).add(step / k, 0, a).addProduct(step / k, a, As.PLAIN, sum, As.PLAIN);
        }
        int done = 0;
        for (; done < squarings && hasDiagonalNearZero(sum); done++) {
            sum = new Dense(n, n).add(2, 0, sum).addProduct(1, sum, As.PLAIN, sum, As.PLAIN);
        }
        for (int k = 0; k < n; k++) {
            sum.re()[k * n + k] += 1;
        }
        for (; done < squarings; done++) {
            sum = Dense.product(sum, As.PLAIN, sum, As.PLAIN);
        }
        return sum.realIfPossible();
    }

    /** Whether some level has yet to move far from the identity. */
    private static boolean hasDiagonalNearZero(Dense a) {
        return IntStream.range(0, a.rows()).anyMatch(k -> Math.abs(a.re()[k * a.rows() + k]) < 0.5);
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
