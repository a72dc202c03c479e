package unravel.positivity.bloch;

import unravel.api.Complex;
import unravel.numerics.dense.HermitianEigen;

/** The map r ↦ Tr + shift, given by the columns of T. */
public record Affine(Vector x, Vector y, Vector z, Vector shift) {
    static final Affine ZERO = new Affine(Vector.ZERO, Vector.ZERO, Vector.ZERO, Vector.ZERO);
    static final Affine IDENTITY = new Affine(Vector.X, Vector.Y, Vector.Z, Vector.ZERO);

    /** σ₀ to σ₃, each as the entries (0,0), (0,1), (1,0), (1,1). */
    private static final Complex[][] PAULI = {
        {Complex.ONE, Complex.ZERO, Complex.ZERO, Complex.ONE},
        {Complex.ZERO, Complex.ONE, Complex.ONE, Complex.ZERO},
        {Complex.ZERO, Complex.I, Complex.I.conjugate(), Complex.ZERO},
        {Complex.of(-1), Complex.ZERO, Complex.ZERO, Complex.ONE}
    };

    public Vector apply(Vector r) {
        return linear(r).plus(1, shift);
    }

    /** Tr. */
    public Vector linear(Vector r) {
        return x.times(r.x()).plus(r.y(), y).plus(r.z(), z);
    }

    /** Tᵀr. */
    Vector transposed(Vector r) {
        return new Vector(x.dot(r), y.dot(r), z.dot(r));
    }

    /** Column 0, 1 or 2 of T, or the shift for 3. */
    Vector column(int index) {
        return index == 0 ? x : index == 1 ? y : index == 2 ? z : shift;
    }

    /** Adds weight·uuᵀ to T. */
    Affine plusOuter(double weight, Vector u) {
        return new Affine(x.plus(weight * u.x(), u), y.plus(weight * u.y(), u), z.plus(weight * u.z(), u), shift);
    }

    /** Adds a multiple of the identity to T. */
    Affine plusIdentity(double weight) {
        return new Affine(x.plus(weight, Vector.X), y.plus(weight, Vector.Y), z.plus(weight, Vector.Z), shift);
    }

    Affine withShift(Vector other) {
        return new Affine(x, y, z, other);
    }

    Affine times(double factor) {
        return new Affine(x.times(factor), y.times(factor), z.times(factor), shift.times(factor));
    }

    double trace() {
        return x.x() + y.y() + z.z();
    }

    /** The root of the sum of the squares of all twelve numbers. */
    double size() {
        return Math.sqrt(x.dot(x) + y.dot(y) + z.dot(z) + shift.dot(shift));
    }

    /** The matrix that acts on (1, x, y, z). */
    public double[][] homogeneous() {
        double[][] m = new double[4][4];
        m[0][0] = 1;
        for (int row = 0; row < 3; row++) {
            for (int column = 0; column < 4; column++) {
                m[row + 1][(column + 1) % 4] = column(column).get(row);
            }
        }
        return m;
    }

    /** The spectrum of the Choi state Σ M_μν σ_μ ⊗ σ_νᵀ/4 of this map. */
    public HermitianEigen choi(boolean vectors) {
        double[][] m = homogeneous();
        HermitianEigen eigen = new HermitianEigen().reset(4);
        for (int mu = 0; mu < 4; mu++) {
            for (int nu = 0; nu < 4; nu++) {
                for (int entry = 0; entry < 4; entry++) {
                    int left = 2 * (entry / 2) + ((entry / 2) ^ (mu == 1 || mu == 2 ? 1 : 0));
                    int right = 2 * (entry % 2) + ((entry % 2) ^ (nu == 1 || nu == 2 ? 1 : 0));
                    Complex value =
                            PAULI[mu][left].times(PAULI[nu][right].conjugate()).times(m[mu][nu] / 4);
                    eigen.add(entry, 2 * (left % 2) + right % 2, value.re(), value.im());
                }
            }
        }
        return eigen.solve(vectors);
    }
}
