package unravel.core.model.bath.spectrum;

import java.util.Arrays;
import unravel.numerics.dense.Dense;
import unravel.numerics.dense.Dense.As;

/** An orthonormal basis that grows until it spans every real vector shown to it, each to its own tolerance. */
final class RowSpace {
    private final int length;
    private double[] basis = new double[0];
    private int rank;

    RowSpace(int length) {
        this.length = length;
    }

    int rank() {
        return rank;
    }

    double entry(int vector, int place) {
        return basis[vector * length + place];
    }

    /** Takes in the rows, which it destroys, and returns the coordinates of each. Later vectors have no share in them. */
    double[][] add(Dense rows, double[] tolerances) {
        int known = rank;
        Dense shares = project(rows, 0, known);
        double[] rest = rows.re();
        double[][] coordinates = new double[rows.rows()][known + rows.rows()];
        for (int j = 0; j < coordinates.length; j++) {
            System.arraycopy(shares.re(), j * known, coordinates[j], 0, known);
        }
        for (int j = worst(rows, tolerances); j >= 0; j = worst(rows, tolerances)) {
            append(Arrays.copyOfRange(rest, j * length, (j + 1) * length));
            double[] along = project(rows, rank - 1, rank).re();
            for (int k = 0; k < coordinates.length; k++) {
                coordinates[k][rank - 1] = along[k];
            }
            // What is left of this row is rounding, which must not be taken up again.
            Arrays.fill(rest, j * length, (j + 1) * length, 0);
        }
        Arrays.setAll(coordinates, j -> Arrays.copyOf(coordinates[j], rank));
        return coordinates;
    }

    /** A small rest has lost digits, so it is made orthogonal once more. */
    private void append(double[] vector) {
        project(Dense.over(1, length, vector, new double[0]), 0, rank);
        double norm = norm(vector, 0);
        if (basis.length < (rank + 1L) * length) {
            basis = Arrays.copyOf(basis, Math.multiplyExact(rank + 8 + rank / 4, length));
        }
        for (int k = 0; k < length; k++) {
            basis[rank * length + k] = vector[k] / norm;
        }
        rank++;
    }

    /** Removes from the rows their parts along these vectors, and returns those parts. */
    private Dense project(Dense rows, int from, int to) {
        double[] entries = from == 0 ? basis : Arrays.copyOfRange(basis, from * length, to * length);
        Dense vectors = Dense.over(to - from, length, entries, new double[0]);
        Dense shares = Dense.product(rows, As.PLAIN, vectors, As.TRANSPOSED);
        rows.add(-1, 0, Dense.product(shares, As.PLAIN, vectors, As.PLAIN));
        return shares;
    }

    /** The row that most exceeds its tolerance, or −1. */
    private int worst(Dense rows, double[] tolerances) {
        int worst = -1;
        double excess = 1;
        for (int j = 0; j < rows.rows(); j++) {
            double ratio = norm(rows.re(), j * length) / tolerances[j];
            if (ratio > excess) {
                worst = j;
                excess = ratio;
            }
        }
        return worst;
    }

    private double norm(double[] entries, int from) {
        double sum = 0;
        for (int k = from; k < from + length; k++) {
            sum += entries[k] * entries[k];
        }
        return Math.sqrt(sum);
    }
}
