package unravel.api.strategy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import unravel.api.Complex;
import unravel.api.Ket;
import unravel.api.KetBuffer;
import unravel.numerics.dense.HermitianEigen;

/**
 * Diagonalises R = J[P] + (|Φ⟩⟨ψ| + |ψ⟩⟨Φ|)/2 or W = QJ[P]Q within the span of ψ, Φ and the Lₐψ. That span has at
 * most two vectors more than there are channels, so no d × d matrix is built in a large space.
 */
final class RateOperator {
    private final Moment at;
    private final HermitianEigen eigen = new HermitianEigen();
    private final List<KetBuffer> basis = new ArrayList<>();
    private final KetBuffer phi;

    /** The coordinates in the basis of each Lₐψ, and of Φ in the last row. */
    private final double[][] re;

    private final double[][] im;
    private int rank;

    RateOperator(Moment at) {
        int dimension = at.psi().dimension();
        this.at = at;
        this.phi = new KetBuffer(dimension);
        this.re = new double[at.channels() + 1][Math.min(dimension, at.channels() + 2)];
        this.im = new double[re.length][re[0].length];
    }

    /** The buffer from which {@link #diagonalise} reads Φ. */
    KetBuffer phi() {
        return phi;
    }

    /** Adds the eigenvectors of W, or else of R, to {@code out}. Their targets stay zero unless asked for. */
    void diagonalise(boolean orthogonal, boolean targets, Jumps out) {
        rank = 0;
        spare().set(at.psi());
        rank = 1;
        int channels = at.channels();
        for (int a = 0; a < channels; a++) {
            if (at.rate(a) != 0) {
                expand(at.image(a), a);
            }
        }
        if (!orthogonal) {
            expand(phi, channels);
        }
        int first = orthogonal ? 1 : 0;
        eigen.reset(rank - first);
        for (int a = 0; a < channels; a++) {
            addProjector(at.rate(a), re[a], im[a], first);
        }
        for (int j = 0; !orthogonal && j < rank; j++) {
            eigen.add(j, 0, re[channels][j] / 2, im[channels][j] / 2);
            eigen.add(0, j, re[channels][j] / 2, -im[channels][j] / 2);
        }
        eigen.solve(targets);
        for (int k = 0; k < rank - first; k++) {
            KetBuffer target = out.add(eigen.value(k));
            for (int j = first; targets && j < rank; j++) {
                target.add(eigen.vectorRe(k, j - first), eigen.vectorIm(k, j - first), basis.get(j));
            }
        }
    }

    private void addProjector(double rate, double[] x, double[] y, int first) {
        for (int j = first; rate != 0 && j < rank; j++) {
            for (int l = first; l < rank; l++) {
                eigen.add(j - first, l - first, rate * (x[j] * x[l] + y[j] * y[l]), rate * (y[j] * x[l] - x[j] * y[l]));
            }
        }
    }

    /** Gram–Schmidt, repeated when the first pass cancels digits. */
    private void expand(Ket vector, int row) {
        Arrays.fill(re[row], 0);
        Arrays.fill(im[row], 0);
        if (rank == vector.dimension()) {
            for (int j = 0; j < rank; j++) {
                Complex overlap = basis.get(j).dot(vector);
                re[row][j] = overlap.re();
                im[row][j] = overlap.im();
            }
            return;
        }
        KetBuffer rest = spare().set(vector);
        double original = rest.normSquared();
        double left = original;
        for (int pass = 0; pass == 0 || (pass == 1 && left < 0.01 * original); pass++) {
            for (int j = 0; j < rank; j++) {
                Complex overlap = basis.get(j).dot(rest);
                rest.add(-overlap.re(), -overlap.im(), basis.get(j));
                re[row][j] += overlap.re();
                im[row][j] += overlap.im();
            }
            left = rest.normSquared();
        }
        if (left > 1e-28 * original) {
            re[row][rank++] = Math.sqrt(left);
            rest.scale(1 / Math.sqrt(left));
        }
    }

    private KetBuffer spare() {
        if (basis.size() == rank) {
            basis.add(new KetBuffer(phi.dimension()));
        }
        return basis.get(rank);
    }
}
