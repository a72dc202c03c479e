package unravel.core.model.bath;

import java.util.Arrays;
import java.util.stream.IntStream;
import unravel.api.Matrix;
import unravel.api.equation.Matrices;
import unravel.numerics.Rising;
import unravel.numerics.dense.Dense;
import unravel.numerics.dense.HermitianEigen;
import unravel.numerics.storage.Basis;
import unravel.numerics.storage.Dyads;
import unravel.numerics.storage.DyadsBuilder;

/** The eigenstates of a Hamiltonian and its gaps. Gaps that are equal to rounding count as one. */
final class Eigensystem {
    private static final double SAME_GAP = 1e-11;

    final int dimension;
    final Basis basis;

    /** The distinct values of Eₙ − Eₘ, rising and symmetric about an exact zero. */
    final double[] gaps;

    /** [m·d + n]: the place of Eₙ − Eₘ among the gaps. */
    final int[] gapOf;

    /** Gaps that differ by less than this are the same. */
    final double rounding;

    /** For a diagonal H, the basis vector that each eigenstate is. Otherwise it is empty. */
    private final int[] levels;

    Eigensystem(Matrix hamiltonian) {
        int d = hamiltonian.dimension();
        HermitianEigen eigen = new HermitianEigen()
                .reset(Matrices.storage(hamiltonian).dense())
                .solve(true);
        double[] energies = new double[d];
        Arrays.setAll(energies, eigen::value);
        this.dimension = d;
        Dense vectors = eigen.vectors();
        int[] used = IntStream.range(0, d * d)
                .filter(k -> squared(vectors, k) != 0)
                .limit(d + 1L)
                .toArray();
        boolean diagonal = used.length == d && Arrays.stream(used).allMatch(k -> vectors.re()[k] == 1);
        this.levels = diagonal ? Arrays.stream(used).map(k -> k % d).toArray() : new int[0];
        this.basis = Basis.ofRows(vectors);
        // An offset that all energies share is no reason to merge gaps, beyond the digits that it takes from them.
        this.rounding =
                SAME_GAP * (energies[d - 1] - energies[0]) + 64 * Math.ulp(Math.max(-energies[0], energies[d - 1]));
        double[] sorted = new double[d * (d - 1) / 2 + 1];
        for (int m = 0, k = 1; m < d; m++) {
            for (int n = m + 1; n < d; n++) {
                sorted[k++] = energies[n] - energies[m];
            }
        }
        Arrays.sort(sorted);
        double[] distinct = IntStream.range(0, sorted.length)
                .filter(k -> k == 0 || sorted[k] - sorted[k - 1] > rounding)
                .mapToDouble(k -> sorted[k])
                .toArray();
        int zero = distinct.length - 1;
        this.gaps = new double[2 * zero + 1];
        Arrays.setAll(gaps, k -> k < zero ? -distinct[zero - k] : distinct[k - zero]);
        this.gapOf = new int[d * d];
        for (int m = 0; m < d; m++) {
            for (int n = m; n < d; n++) {
                int place = Rising.countUpTo(distinct, energies[n] - energies[m]) - 1;
                gapOf[m * d + n] = zero + place;
                gapOf[n * d + m] = zero - place;
            }
        }
    }

    /** The smallest gap above zero, or 0 if there is none. */
    double smallestGap() {
        return gaps.length > 1 ? gaps[gaps.length / 2 + 1] : 0;
    }

    /** The matrix between the eigenstates. */
    Dense elements(Matrix matrix) {
        return basis.into(Matrices.storage(matrix).dense());
    }

    /** The matrix whose elements between the eigenstates are these, each times the factor of its gap. */
    Matrix weighted(Dense elements, Dense factors) {
        Dense product = elements.isReal() && factors.isReal()
                ? Dense.real(dimension, dimension)
                : new Dense(dimension, dimension);
        for (int k = 0; k < gapOf.length; k++) {
            double x = factors.re()[gapOf[k]];
            double y = factors.isReal() ? 0 : factors.im()[gapOf[k]];
            double v = elements.isReal() ? 0 : elements.im()[k];
            product.re()[k] = x * elements.re()[k] - y * v;
            if (!product.isReal()) {
                product.im()[k] = x * v + y * elements.re()[k];
            }
        }
        return Matrices.of(basis.outOf(product));
    }

    /** The same matrix in the standard basis, if the eigenstates are its vectors in some order. */
    Dyads simplified(Dyads dyads) {
        if (levels.length == 0) {
            return dyads;
        }
        DyadsBuilder moved = new DyadsBuilder(dimension, Basis.STANDARD);
        dyads.forEachPair((m, n, re, im) -> moved.add(levels[m], levels[n], re, im));
        return moved.build();
    }

    static double largest(Dense matrix) {
        double largest = 0;
        for (int k = 0; k < matrix.size(); k++) {
            largest = Math.max(largest, squared(matrix, k));
        }
        return Math.sqrt(largest);
    }

    /** The squared modulus of an entry. */
    static double squared(Dense matrix, int k) {
        return matrix.re()[k] * matrix.re()[k] + (matrix.isReal() ? 0 : matrix.im()[k] * matrix.im()[k]);
    }
}
