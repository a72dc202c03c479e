package unravel.numerics.dense;

import java.util.Arrays;
import java.util.function.Function;
import unravel.numerics.Errand;
import unravel.numerics.Tuning;

/**
 * Eigenvalues, rising, and orthonormal eigenvectors of a Hermitian matrix. Reusable, for one thread: {@link #reset},
 * {@link #add} every entry, {@link #solve}. Small matrices take Jacobi rotations and allocate nothing.
 */
public final class HermitianEigen {

    private final boolean repeated;

    private int size;

    /** The matrix, row by row. Solving destroys it. */
    private double[] re = new double[0];

    private double[] im = new double[0];

    /** The eigenvectors, one in each row. */
    private double[] vectorsRe = new double[0];

    private double[] vectorsIm = new double[0];
    private double[] values = new double[0];
    private int[] order = new int[0];

    public HermitianEigen() {
        this(false);
    }

    private HermitianEigen(boolean repeated) {
        this.repeated = repeated;
    }

    /** A solver for an inner loop, which takes the native library from a small size on. */
    public static HermitianEigen repeated() {
        return new HermitianEigen(true);
    }

    /** Starts on a copy of a Hermitian matrix. */
    public HermitianEigen reset(Dense matrix) {
        reset(matrix.rows());
        System.arraycopy(matrix.re(), 0, re, 0, size * size);
        System.arraycopy(matrix.im(), 0, im, 0, matrix.isReal() ? 0 : size * size);
        return this;
    }

    /** Starts on the zero matrix of this size. */
    public HermitianEigen reset(int dimension) {
        size = dimension;
        if (values.length < size) {
            re = new double[size * size];
            im = new double[size * size];
            vectorsRe = new double[size * size];
            vectorsIm = new double[size * size];
            values = new double[size];
            order = new int[size];
        }
        Arrays.fill(re, 0, size * size, 0);
        Arrays.fill(im, 0, size * size, 0);
        return this;
    }

    /** Adds to one entry. The caller supplies both triangles. */
    public void add(int row, int column, double real, double imaginary) {
        re[row * size + column] += real;
        im[row * size + column] += imaginary;
    }

    /** Finds the eigenvalues, and the eigenvectors if asked. */
    public HermitianEigen solve(boolean vectors) {
        Errand.check();
        if (size <= (repeated ? Tuning.JACOBI : Tuning.DENSE) || offDiagonal() == 0 || !solveLarge(vectors)) {
            jacobi(vectors);
        }
        for (int k = 0; k < size; k++) {
            int place = k;
            for (; place > 0 && values[order[place - 1]] > values[k]; place--) {
                order[place] = order[place - 1];
            }
            order[place] = k;
        }
        return this;
    }

    /** The k-th smallest eigenvalue. */
    public double value(int k) {
        return values[order[k]];
    }

    /** The real part of amplitude j of eigenvector k. */
    public double vectorRe(int k, int j) {
        return vectorsRe[order[k] * size + j];
    }

    /** The imaginary part of amplitude j of eigenvector k. */
    public double vectorIm(int k, int j) {
        return vectorsIm[order[k] * size + j];
    }

    /** A new matrix whose row k is eigenvector k. It is real if they all are. */
    public Dense vectors() {
        Dense rows = new Dense(size, size);
        for (int k = 0; k < size; k++) {
            System.arraycopy(vectorsRe, order[k] * size, rows.re(), k * size, size);
            System.arraycopy(vectorsIm, order[k] * size, rows.im(), k * size, size);
        }
        return rows.realIfPossible();
    }

    /**
     * Overwrites {@code out} with some eigenvectors, one in each column: those whose places {@code choice} names when it is
     * shown the rising eigenvalues.
     */
    public Dense chosen(Function<double[], int[]> choice, Dense out) {
        double[] rising = new double[size];
        Arrays.setAll(rising, this::value);
        int[] places = choice.apply(rising);
        Dense columns = out.reshape(size, places.length);
        for (int entry = 0; entry < columns.size(); entry++) {
            columns.re()[entry] = vectorRe(places[entry % places.length], entry / places.length);
            columns.im()[entry] = vectorIm(places[entry % places.length], entry / places.length);
        }
        return columns;
    }

    /** Jacobi's rotations always converge, so they also stand behind these faster methods. */
    private boolean solveLarge(boolean vectors) {
        System.arraycopy(re, 0, vectorsRe, 0, size * size);
        System.arraycopy(im, 0, vectorsIm, 0, size * size);
        Blas blas = repeated || size >= Tuning.NATIVE_EIGEN ? Backends.fastest() : Backends.JAVA;
        return blas.diagonalise(size, vectorsRe, vectorsIm, values, vectors);
    }

    private double offDiagonal() {
        double sum = 0;
        for (int p = 0; p < size; p++) {
            for (int k = p * size + p + 1; k < (p + 1) * size; k++) {
                sum += Math.abs(re[k]) + Math.abs(im[k]);
            }
        }
        return sum;
    }

    private void jacobi(boolean vectors) {
        double scale = offDiagonal();
        for (int p = 0; p < size; p++) {
            values[p] = re[p * size + p];
            scale += Math.abs(values[p]);
            for (int j = 0; vectors && j < size; j++) {
                vectorsRe[p * size + j] = p == j ? 1 : 0;
                vectorsIm[p * size + j] = 0;
            }
        }
        for (int sweep = 0; sweep < 50 && offDiagonal() > 1e-16 * scale; sweep++) {
            for (int p = 0; p < size; p++) {
                for (int q = p + 1; q < size; q++) {
                    rotate(p, q, scale, vectors);
                }
            }
        }
    }

    /** Clears the entry (p, q) with the rotation whose columns are (c, −s*) and (s, c). */
    private void rotate(int p, int q, double scale, boolean vectors) {
        double x = re[p * size + q] / scale;
        double y = im[p * size + q] / scale;
        double modulus = Math.sqrt(x * x + y * y);
        if (modulus > 1e-19) {
            double tau = (values[q] - values[p]) / scale / (2 * modulus);
            double tangent = Math.copySign(1, tau) / (Math.abs(tau) + Math.sqrt(1 + tau * tau));
            double c = 1 / Math.sqrt(1 + tangent * tangent);
            double sRe = c * tangent * x / modulus;
            double sIm = c * tangent * y / modulus;
            values[p] -= tangent * modulus * scale;
            values[q] += tangent * modulus * scale;
            mixRows(re, im, p, q, c, sRe, sIm);
            for (int k = 0; k < size; k++) {
                re[k * size + p] = re[p * size + k];
                im[k * size + p] = -im[p * size + k];
                re[k * size + q] = re[q * size + k];
                im[k * size + q] = -im[q * size + k];
            }
            if (vectors) {
                mixRows(vectorsRe, vectorsIm, p, q, c, sRe, -sIm);
            }
        }
        re[p * size + q] = im[p * size + q] = re[q * size + p] = im[q * size + p] = 0;
    }

    /** (row p, row q) ← (c·p − s·q, s*·p + c·q). */
    private void mixRows(double[] real, double[] imaginary, int p, int q, double c, double sRe, double sIm) {
        for (int k = 0; k < size; k++) {
            double pRe = real[p * size + k];
            double pIm = imaginary[p * size + k];
            double qRe = real[q * size + k];
            double qIm = imaginary[q * size + k];
            real[p * size + k] = c * pRe - (sRe * qRe - sIm * qIm);
            imaginary[p * size + k] = c * pIm - (sRe * qIm + sIm * qRe);
            real[q * size + k] = c * qRe + (sRe * pRe + sIm * pIm);
            imaginary[q * size + k] = c * qIm + (sRe * pIm - sIm * pRe);
        }
    }
}
