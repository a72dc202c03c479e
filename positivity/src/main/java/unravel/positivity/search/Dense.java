package unravel.positivity.search;

import java.util.Optional;
import unravel.api.Complex;
import unravel.api.InitialState;
import unravel.api.Ket;
import unravel.api.KetBuffer;
import unravel.api.Matrix;
import unravel.api.numerics.HermitianEigen;
import unravel.positivity.scan.Budget;

/** A dense Hermitian matrix in one array, as an integrator wants it: the real parts row by row, then the imaginary. */
public final class Dense {
    final int size;
    final double[] entries;

    Dense(int size) {
        this.size = size;
        this.entries = new double[2 * size * size];
    }

    /** Σ pₖ|ψₖ⟩⟨ψₖ|. */
    static Dense of(InitialState state) {
        Dense rho = new Dense(state.dimension());
        for (InitialState.Component part : state.components()) {
            Ket psi = part.ket();
            for (int j = 0; j < rho.size; j++) {
                for (int l = 0; l < rho.size; l++) {
                    rho.add(
                            j,
                            l,
                            part.probability() * (psi.re(j) * psi.re(l) + psi.im(j) * psi.im(l)),
                            part.probability() * (psi.im(j) * psi.re(l) - psi.re(j) * psi.im(l)));
                }
            }
        }
        return rho;
    }

    double re(int row, int column) {
        return entries[row * size + column];
    }

    double im(int row, int column) {
        return entries[(size + row) * size + column];
    }

    void add(int row, int column, double re, double im) {
        entries[row * size + column] += re;
        entries[(size + row) * size + column] += im;
    }

    /** ⟨v|A|v⟩. */
    public double expectation(Ket v) {
        double sum = 0;
        for (int j = 0; j < size; j++) {
            for (int l = 0; l < size; l++) {
                sum += re(j, l) * (v.re(j) * v.re(l) + v.im(j) * v.im(l))
                        + im(j, l) * (v.im(j) * v.re(l) - v.re(j) * v.im(l));
            }
        }
        return sum;
    }

    HermitianEigen eigen() {
        HermitianEigen eigen = new HermitianEigen().reset(size);
        for (int j = 0; j < size; j++) {
            for (int l = 0; l < size; l++) {
                eigen.add(j, l, re(j, l), im(j, l));
            }
        }
        return eigen.solve(true);
    }

    /** Eigenvector k of a solved problem of this size. */
    static Ket vector(HermitianEigen eigen, int k, int size) {
        KetBuffer vector = new KetBuffer(size);
        for (int j = 0; j < size; j++) {
            vector.set(j, eigen.vectorRe(k, j), eigen.vectorIm(k, j));
        }
        return vector.copy();
    }

    /**
     * A unit v with ⟨v|A|v⟩ ≤ −shift, or nothing if there is none. Cholesky's factorisation of A + shift proves the latter
     * at a fraction of the cost of eigenvalues, and the row at which it breaks down gives v.
     */
    Optional<Ket> negativeDirection(double shift, Budget budget) {
        budget.spend(Math.pow(size, 3) / 6 + 2.0 * size * size);
        double[][] re = new double[size][size];
        double[][] im = new double[size][size];
        for (int row = 0; row < size; row++) {
            for (int column = 0; column <= row; column++) {
                double x = re(row, column);
                double y = im(row, column);
                for (int k = 0; k < column; k++) {
                    x -= re[row][k] * re[column][k] + im[row][k] * im[column][k];
                    y -= im[row][k] * re[column][k] - re[row][k] * im[column][k];
                }
                if (column < row) {
                    re[row][column] = x / re[column][column];
                    im[row][column] = y / re[column][column];
                } else if (x + shift > 0) {
                    re[row][row] = Math.sqrt(x + shift);
                } else {
                    return Optional.of(solved(re, im, row));
                }
            }
        }
        return Optional.empty();
    }

    /** The v with v_last = 1 that L† sends to zero in the rows before {@code last}. */
    private Ket solved(double[][] re, double[][] im, int last) {
        KetBuffer v = new KetBuffer(size).set(last, 1, 0);
        for (int j = last - 1; j >= 0; j--) {
            double x = 0;
            double y = 0;
            for (int k = j + 1; k <= last; k++) {
                x += re[k][j] * v.re(k) + im[k][j] * v.im(k);
                y += re[k][j] * v.im(k) - im[k][j] * v.re(k);
            }
            v.set(j, -x / re[j][j], -y / re[j][j]);
        }
        return v.normalise().copy();
    }

    /** this += factor·A·other, where A acts on the first of two subsystems if it is the smaller matrix. */
    void addProduct(Complex factor, Matrix a, Dense other) {
        int copies = size / a.dimension();
        int length = copies * size;
        int imaginary = size * size;
        a.forEach((row, column, re, im) -> {
            double x = factor.re() * re - factor.im() * im;
            double y = factor.re() * im + factor.im() * re;
            addRow(x, other.entries, column * length, row * length, length);
            addRow(x, other.entries, imaginary + column * length, imaginary + row * length, length);
            addRow(-y, other.entries, imaginary + column * length, row * length, length);
            addRow(y, other.entries, column * length, imaginary + row * length, length);
        });
    }

    /** Overwrites {@code out} with the adjoint of this matrix, which need not be Hermitian. */
    void adjointInto(Dense out) {
        for (int j = 0; j < size; j++) {
            for (int l = 0; l < size; l++) {
                out.entries[j * size + l] = re(l, j);
                out.entries[(size + j) * size + l] = -im(l, j);
            }
        }
    }

    private void addRow(double factor, double[] source, int from, int to, int length) {
        for (int k = 0; factor != 0 && k < length; k++) {
            entries[to + k] += factor * source[from + k];
        }
    }
}
