package unravel.positivity.channels;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import unravel.api.Complex;
import unravel.api.Matrix;
import unravel.positivity.scan.Budget;

/** Orthonormal traceless matrices, grown by Gram–Schmidt to span those it is given. Sparse matrices stay sparse. */
public final class OperatorBasis {
    private static final double ROUNDING = 1e-13;

    private final List<Matrix> members = new ArrayList<>();
    private final Budget budget;

    OperatorBasis(Budget budget) {
        this.budget = budget;
    }

    /** A − (tr A)/d, which gives the same W as A. */
    public static Matrix traceless(Matrix matrix) {
        double[] trace = new double[2];
        matrix.forEach((row, column, re, im) -> {
            trace[0] += row == column ? re : 0;
            trace[1] += row == column ? im : 0;
        });
        Complex mean = new Complex(trace[0], trace[1]).times(-1.0 / matrix.dimension());
        return mean.abs() == 0
                ? matrix
                : matrix.plus(Matrix.identity(matrix.dimension()).times(mean));
    }

    Matrix member(int index) {
        return members.get(index);
    }

    /** The coordinates of the traceless part of this matrix that are not zero, by the index of the member. */
    Map<Integer, Complex> expand(Matrix matrix) {
        Matrix rest = traceless(matrix);
        double floor = ROUNDING * length(matrix);
        Map<Integer, Complex> coordinates = new TreeMap<>();
        for (int pass = 0; pass == 0 || (pass == 1 && !coordinates.isEmpty()); pass++) {
            for (int k = 0; k < members.size(); k++) {
                Complex overlap = overlap(members.get(k), rest);
                if (overlap.abs() > floor / 100) {
                    rest = rest.plus(members.get(k).times(overlap.times(-1)));
                    coordinates.merge(k, overlap, Complex::plus);
                }
            }
        }
        double length = length(rest);
        if (length > floor) {
            coordinates.put(members.size(), Complex.of(length));
            members.add(rest.times(1 / length));
        }
        return coordinates;
    }

    private double length(Matrix matrix) {
        return Math.sqrt(overlap(matrix, matrix).re());
    }

    /** tr A†B. */
    private Complex overlap(Matrix a, Matrix b) {
        budget.spend(20 + a.dimension() + 4.0 * b.entries());
        double[] sum = new double[2];
        b.forEach((row, column, re, im) -> {
            Complex entry = a.get(row, column);
            sum[0] += entry.re() * re + entry.im() * im;
            sum[1] += entry.re() * im - entry.im() * re;
        });
        return new Complex(sum[0], sum[1]);
    }
}
