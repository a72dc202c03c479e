package unravel.core.model.operator;

import unravel.api.Complex;
import unravel.api.Matrix;
import unravel.api.MatrixBuilder;
import unravel.api.numerics.HermitianEigen;
import unravel.core.model.scalar.ComplexMath;
import unravel.core.model.source.Limits;

/** D(α) = exp(αa† − α*a), with the truncated a. So it is exactly unitary, as QuTiP's is. */
public final class Displacement {
    private Displacement() {}

    /** D = R·exp(−i|α|X)·R†, where X = a + a† is real and R = exp(iφn), with φ = arg α + π/2. */
    public static Matrix of(Complex alpha, int levels) {
        Limits.requireDense("displace", levels, "Compute the state elsewhere, and load() it");
        if (alpha.abs() == 0) {
            return Matrix.identity(levels);
        }
        HermitianEigen x = new HermitianEigen().reset(levels);
        for (int j = 1; j < levels; j++) {
            x.add(j - 1, j, Math.sqrt(j), 0);
            x.add(j, j - 1, Math.sqrt(j), 0);
        }
        x.solve(true);
        double[][] vectors = realVectors(x, levels);
        double[] cos = new double[levels];
        double[] sin = new double[levels];
        for (int k = 0; k < levels; k++) {
            cos[k] = Math.cos(alpha.abs() * x.value(k));
            sin[k] = Math.sin(alpha.abs() * x.value(k));
        }
        // X changes the parity of a level: the cosine joins levels an even distance apart, and the sine the others.
        Complex unit = ComplexMath.over(alpha, Complex.of(alpha.abs())).times(Complex.I);
        Complex[] phases = new Complex[levels];
        for (int distance = 0; distance < levels; distance++) {
            phases[distance] = distance == 0 ? Complex.ONE : phases[distance - 1].times(unit);
        }
        MatrixBuilder d = Matrix.builder(levels);
        for (int row = 0; row < levels; row++) {
            for (int column = 0; column < levels; column++) {
                boolean even = (row + column) % 2 == 0;
                double[] weights = even ? cos : sin;
                double sum = 0;
                for (int k = 0; k < levels; k++) {
                    sum += vectors[row][k] * weights[k] * vectors[column][k];
                }
                Complex phase = row >= column ? phases[row - column] : phases[column - row].conjugate();
                Complex entry = phase.times(even ? Complex.of(sum) : new Complex(0, -sum));
                d.add(row, column, entry.re(), entry.im());
            }
        }
        return d.build();
    }

    /** The eigenvectors as columns, each turned by the phase that makes it real. The eigenvalues of X are distinct. */
    private static double[][] realVectors(HermitianEigen x, int levels) {
        double[][] vectors = new double[levels][levels];
        for (int k = 0; k < levels; k++) {
            Complex square = Complex.ZERO;
            for (int j = 0; j < levels; j++) {
                Complex entry = new Complex(x.vectorRe(k, j), x.vectorIm(k, j));
                square = square.plus(entry.times(entry));
            }
            Complex phase = ComplexMath.sqrt(square);
            for (int j = 0; j < levels; j++) {
                vectors[j][k] = x.vectorRe(k, j) * phase.re() + x.vectorIm(k, j) * phase.im();
            }
        }
        return vectors;
    }
}
